import type { Rectangle, Spline } from '../spline/spline';
import { betweenBreaks, breaksOf } from './breaks';
import type { Axis } from './nurbs';
import { clampedKnots } from './refine-knots';

/** A rectangle of a T-spline's domain, and a tensor grid that holds all the functions that reach it. */
export interface Block {
  readonly box: Rectangle;
  readonly functions: readonly number[];
  readonly knots: readonly [u: Float64Array, v: Float64Array];
}

export type LocalKnots = Pick<Spline, 'knotsU' | 'knotsV'>;

/** A block is cut in two only where that saves more control points than this: one face is easier to work with. */
const FACE_COST = 6000;

/** Few rectangles that tile the domain, with no break inside any. */
export function* tensorBlocks(spline: Spline): Generator<Block> {
  const all = Array.from({ length: spline.knotsU.length / 5 }, (_, k) => k);
  for (const box of betweenBreaks(breaksOf(spline), spline.domain)) {
    yield* cheapest(spline, blockOf(spline, box, reaching(spline, box, all)));
  }
}

/** Cut at the middle knot of the direction that has more. Undefined for a single element. */
export function halves(basis: LocalKnots, { box, functions, knots }: Block): Block[] | undefined {
  const axis = knots[0].length >= knots[1].length ? 0 : 1;
  if (knots[axis].length === 8) return undefined;
  return cut(box, axis, knots[axis][knots[axis].length >> 1]).map((part) =>
    blockOf(basis, part, reaching(basis, part, functions)),
  );
}

function cheapest(basis: LocalKnots, block: Block): Block[] {
  const size = ({ knots }: Block): number => (knots[0].length - 4) * (knots[1].length - 4);
  if (size(block) <= FACE_COST + block.functions.length) return [block];
  const parts = halves(basis, block)?.flatMap((half) => cheapest(basis, half)) ?? [block];
  return parts.reduce((cost, part) => cost + size(part) + FACE_COST, 0) < size(block) + FACE_COST ? parts : [block];
}

function cut([u0, u1, v0, v1]: Rectangle, axis: Axis, at: number): Rectangle[] {
  const part = (from: number, to: number): Rectangle => (axis ? [u0, u1, from, to] : [from, to, v0, v1]);
  return [part(axis ? v0 : u0, at), part(at, axis ? v1 : u1)];
}

function reaching({ knotsU, knotsV }: LocalKnots, [u0, u1, v0, v1]: Rectangle, functions: readonly number[]): number[] {
  const found: number[] = [];
  for (const index of functions) {
    const first = 5 * index;
    const last = first + 4;
    const overlaps = knotsU[first] < u1 && knotsU[last] > u0 && knotsV[first] < v1 && knotsV[last] > v0;
    if (overlaps && knotsU[first] < knotsU[last] && knotsV[first] < knotsV[last]) found.push(index);
  }
  return found;
}

function blockOf({ knotsU, knotsV }: LocalKnots, box: Rectangle, functions: readonly number[]): Block {
  const knots = [unite(knotsU, functions, box[0], box[1]), unite(knotsV, functions, box[2], box[3])] as const;
  return { box, functions, knots };
}

/** Each knot as often as the function that repeats it most. */
function unite(knots: Float64Array, functions: readonly number[], from: number, to: number): Float64Array {
  const counts = new Map<number, number>();
  for (const index of functions) {
    for (let k = 0, at = 5 * index, run = 0; k < 5; k++, at++) {
      run = k > 0 && knots[at] === knots[at - 1] ? run + 1 : 1;
      if (knots[at] > from && knots[at] < to && run > (counts.get(knots[at]) ?? 0)) counts.set(knots[at], run);
    }
  }
  const all = [...counts].flatMap(([knot, count]) => new Array<number>(count).fill(knot));
  return clampedKnots(Float64Array.from(all).sort(), from, to);
}
