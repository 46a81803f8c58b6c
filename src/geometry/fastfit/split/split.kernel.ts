import { defineKernel } from '../../../base/parallel';
import { cellsAt, countIn, type Cells, type Limit, type Raster } from '../sheet/sheet';
import { findDivide, Sides, type Cut, type Divide } from './jump';
import { PatchFit } from './patch-fit';

/** Which jumps patches are cut along. Following a slanted one takes a stair for every cell, which in a picture shows. */
export type Cutting = 'none' | 'straight' | 'all';

export interface SplitRules {
  readonly limit: Limit;
  /** The threshold that jumps are measured in. */
  readonly jumpLimit: Limit;
  readonly cutting: Cutting;
  /** The most points that a patch may leave out at a jump, rather than be split. */
  readonly spare: number;
  /** No halving leaves a side of fewer cells. */
  readonly shortest: number;
}

/** The patches of one depth of splitting. All arrays are shared. */
export interface Round {
  /** [count × 4] */
  readonly boxes: Int32Array;
  /** [count × 4]: the jump that each one's parent straddled, then its own; zeros for none. */
  readonly divides: Float64Array;
  /** [count]: 0 for a patch that stays whole. */
  readonly cuts: Int32Array;
  /** [count × 48] */
  readonly controls: Float64Array;
  /** [count]: the largest error over its limit; -1 for a patch without points. */
  readonly errors: Float32Array;
  /** [chunks + 1]: each chunk's first patch. */
  readonly tasks: Int32Array;
}

interface Args extends Round, SplitRules {
  readonly raster: Raster;
  /** [points]: set to 1 for those that are left out. */
  readonly dropped: Uint8Array;
}

/** A large patch is tried on about this many of its points first. Most fail there. */
const SAMPLE_POINTS = 400;
/** Jumps are looked for in patches of this many points. A handful always has a gap. */
const JUMP_POINTS = { fewest: 12, most: 2048 };
const MOST_SPIKE_POINTS = 3;
const FEWEST_POINTS = 4;
/** A mixture below that of one point on the wrong side. */
const CLEAN = 0.25;

export const splitKernel = defineKernel<Args>('fastfit/split', (args, chunk) => {
  const patch = new PatchFit(args.raster, args.dropped);
  for (let index = args.tasks[chunk]; index < args.tasks[chunk + 1]; index++) {
    const cells = cellsAt(args.boxes, index);
    const count = countIn(args.raster, cells);
    args.errors[index] = -1;
    if (count === 0) continue;
    args.cuts[index] = decide(args, patch, index, cells, count) ?? 0;
    args.errors[index] = patch.worst;
    patch.write(args.controls, 48 * index);
  }
});

/** The paper's NeedSplit, CanSplit and Split. It leaves the patch fitted. */
function decide(args: Args, patch: PatchFit, index: number, cells: Cells, count: number): Cut | undefined {
  const { raster, limit, jumpLimit, cutting, divides } = args;
  const isWithin = fitsWithin(patch, cells, count, limit);
  const inherited: Divide = cellsAt(divides, index);
  let sides = inherited.some(Boolean) ? new Sides(raster, cells, inherited) : undefined;
  // A few points fit even across a jump, so a known one is followed to its end.
  if (!sides?.minority || (isWithin && count > SAMPLE_POINTS)) {
    divides.fill(0, 4 * index, 4 * index + 4);
    if (isWithin) return undefined;
    const isSought = cutting !== 'none' && count >= JUMP_POINTS.fewest && count <= JUMP_POINTS.most;
    const divide = isSought ? findDivide(raster, cells, patch.worstError, jumpLimit) : undefined;
    sides = divide && new Sides(raster, cells, divide);
    if (sides?.isSlope()) sides = undefined;
    else if (divide && cutting === 'all') divides.set(divide, 4 * index);
  }
  if (sides && cutting === 'all') return cutAtJump(args, patch, cells, sides);
  const cut = sides?.bestCut(CLEAN) ?? (count > FEWEST_POINTS ? halving(cells, args.shortest) : undefined);
  if (!cut) patch.measure(1, limit, Infinity);
  return cut;
}

function fitsWithin(patch: PatchFit, cells: Cells, count: number, limit: Limit): boolean {
  const shorter = Math.min(cells[1] - cells[0], cells[3] - cells[2]);
  const step = Math.min(shorter >> 3, Math.floor(Math.sqrt(count / SAMPLE_POINTS)));
  if (step > 1) {
    patch.fit(cells, step);
    if (!patch.measure(step, limit) || !patch.isPlain(limit)) return false;
    if (patch.measure(1, limit)) return true;
  }
  patch.fit(cells, 1);
  return patch.measure(1, limit) && patch.isPlain(limit);
}

function cutAtJump({ limit, spare, dropped }: Args, patch: PatchFit, cells: Cells, sides: Sides): Cut | undefined {
  const cut = sides.bestCut();
  const isSpike = sides.minority <= MOST_SPIKE_POINTS && sides.isEnclosed();
  if (sides.minority > (cut ? spare : MOST_SPIKE_POINTS) && !isSpike) return cut;
  sides.markMinority(dropped, 1);
  patch.fit(cells, 1, true);
  if (patch.measure(1, limit, Infinity) && (patch.worst <= 1 || !cut)) return undefined;
  sides.markMinority(dropped, 0);
  return halving(cells, 1);
}

/** Through the middle of the longer side. */
export function halving([a0, a1, b0, b1]: Cells, shortest: number): Cut | undefined {
  if (Math.max(a1 - a0, b1 - b0) < 2 * shortest) return undefined;
  return a1 - a0 >= b1 - b0 ? 2 * ((a0 + a1) >> 1) : 2 * ((b0 + b1) >> 1) + 1;
}

export function partsOf([a0, a1, b0, b1]: Cells, cut: Cut): number[] {
  const line = cut >> 1;
  return cut & 1 ? [a0, a1, b0, line, a0, a1, line, b1] : [a0, line, b0, b1, line, a1, b0, b1];
}
