/** A function as a sum of the functions `first`, `first` + 1, … of a finer knot vector. */
export interface Refinement {
  readonly first: number;
  readonly factors: readonly number[];
}

/** How many of the rising `values` are below `x`. */
export function countBelow(values: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The cubic knot vector that starts at `from`, ends at `to`, and has those of `knots` that lie between. */
export function clampedKnots(knots: ArrayLike<number>, from: number, to: number): Float64Array {
  const all = [from, from, from, from];
  for (let k = countBelow(knots, from); k < knots.length && knots[k] < to; k++) if (knots[k] > from) all.push(knots[k]);
  all.push(to, to, to, to);
  return new Float64Array(all);
}

/** The Oslo algorithm, for the cubic on the five `knots` at `at`. `finer` must hold those that lie within it. */
export function refine(knots: Float64Array, at: number, finer: Float64Array): Refinement {
  const first = countBelow(finer, knots[at]);
  const factors: number[] = [];
  for (let i = first; i < finer.length - 4 && finer[i] < knots[at + 4] && finer[i + 4] <= knots[at + 4]; i++) {
    factors.push(blossom(knots, at, finer[i], finer, i + 1));
  }
  return { first, factors };
}

const values = new Float64Array(4);

/** The blossom of the piece that starts at or before `place`, for the three arguments at `first`. */
export function blossom(knots: Float64Array, at: number, place: number, args: ArrayLike<number>, first = 0): number {
  for (let k = 0; k < 4; k++) values[k] = Number(knots[at + k] <= place && place < knots[at + k + 1]);
  for (let degree = 1; degree <= 3; degree++) {
    const x = args[first + degree - 1];
    for (let k = 0, i = at; k + degree < 4; k++, i++) {
      const rising = values[k] && (values[k] * (x - knots[i])) / (knots[i + degree] - knots[i]);
      const end = knots[i + degree + 1];
      values[k] = rising + (values[k + 1] && (values[k + 1] * (end - x)) / (end - knots[i + 1]));
    }
  }
  return values[0];
}

/** A knot vector as CAD files hold it. */
export function distinctKnots(knots: Float64Array): { values: number[]; counts: number[] } {
  const [values, counts]: number[][] = [[], []];
  for (const knot of knots) {
    if (knot === values.at(-1)) counts[counts.length - 1]++;
    else counts[values.push(knot) - 1] = 1;
  }
  return { values, counts };
}
