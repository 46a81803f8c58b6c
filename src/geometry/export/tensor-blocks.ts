import type { Rectangle, Spline } from '../spline/spline';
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
export function tensorBlocks(basis: LocalKnots, domain: Rectangle): Block[] {
  const all = Array.from({ length: basis.knotsU.length / 5 }, (_, k) => k);
  return unbroken(basis, domain, all).flatMap((block) => cheapest(basis, block));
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

function unbroken(basis: LocalKnots, box: Rectangle, candidates: readonly number[]): Block[] {
  const functions = reaching(basis, box, candidates);
  if (functions.length === 0) return [];
  const line = longestBreak(basis, box, functions);
  if (!line) return [blockOf(basis, box, functions)];
  return cut(box, line.axis, line.at).flatMap((part) => unbroken(basis, part, functions));
}

/** A function jumps where four of its knots coincide. Of those lines, the one that crosses most of the box. */
function longestBreak(
  { knotsU, knotsV }: LocalKnots,
  box: Rectangle,
  functions: readonly number[],
): { axis: Axis; at: number } | undefined {
  let best: { axis: Axis; at: number; score: number } | undefined;
  for (const axis of [0, 1] as const) {
    const [own, other] = axis ? [knotsV, knotsU] : [knotsU, knotsV];
    const [low, high, start, end] = [box[2 * axis], box[2 * axis + 1], box[2 - 2 * axis], box[3 - 2 * axis]];
    const jumps = (k: number): boolean =>
      (own[k] === own[k + 3] || own[k + 1] === own[k + 4]) && own[k + 2] > low && own[k + 2] < high;
    const lines = new Map<number, { covered: number; reach: number }>();
    const jumping = functions.filter((index) => jumps(5 * index)).sort((a, b) => other[5 * a] - other[5 * b]);
    for (const index of jumping) {
      const { covered, reach } = lines.get(own[5 * index + 2]) ?? { covered: 0, reach: start };
      const to = Math.max(reach, Math.min(end, other[5 * index + 4]));
      lines.set(own[5 * index + 2], { covered: covered + to - Math.max(reach, other[5 * index]), reach: to });
    }
    for (const [at, { covered }] of lines) {
      const score = covered / (end - start) + (1e-3 * Math.min(at - low, high - at)) / (high - low);
      if (!best || score > best.score) best = { axis, at, score };
    }
  }
  return best;
}

function cut([u0, u1, v0, v1]: Rectangle, axis: Axis, at: number): Rectangle[] {
  const part = (from: number, to: number): Rectangle => (axis ? [u0, u1, from, to] : [from, to, v0, v1]);
  return [part(axis ? v0 : u0, at), part(at, axis ? v1 : u1)];
}

function reaching({ knotsU, knotsV }: LocalKnots, box: Rectangle, functions: readonly number[]): number[] {
  const overlaps = (knots: Float64Array, k: number, at: number): boolean =>
    Math.max(knots[k], box[at]) < Math.min(knots[k + 4], box[at + 1]);
  return functions.filter((index) => overlaps(knotsU, 5 * index, 0) && overlaps(knotsV, 5 * index, 2));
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
