import type { Parallel } from '../../../base/parallel';
import { sharedFloat32, sharedFloat64, sharedInt32, sharedUint8 } from '../../../base/shared-arrays';
import { patchValue } from '../../spline/bezier-patch';
import { shareOut } from '../share-out';
import { leaveOut, markedPoints } from '../sheet/leave-out';
import { cellsAt, depthLimit, fixedLimit, pointCount, rasterOf, type Limit, type Sheet } from '../sheet/sheet';
import { partsOf, splitKernel, type Cutting, type Round, type SplitRules } from './split.kernel';

/** Bicubic Bézier patches that tile a sheet's raster, each fitted to its own points. */
export interface Patches extends Leaves {
  /** Without the points that were left out. */
  readonly sheet: Sheet;
  readonly limit: Limit;
  /** The threshold that jumps are measured in. */
  readonly jumpLimit: Limit;
  readonly cutting: Cutting;
  /** They were split again for a tolerance, so every single point counts. */
  readonly isRefined?: boolean;
}

export interface Leaves {
  readonly count: number;
  /** [count × 4], in cells */
  readonly boxes: Int32Array;
  /** [count × 3 × 16]: the control points, one coordinate after another. */
  readonly controls: Float64Array;
  /** [count]: the largest error over its limit; -1 for a patch without points. */
  readonly errors: Float32Array;
}

export interface SplitOptions {
  /** The largest distance from a point to its patch. */
  readonly threshold: number | 'auto';
  /** In a depth frame, the threshold holds at one metre and grows like the noise. */
  readonly byDepth: boolean;
  /** Cut along jumps. */
  readonly discontinuities: boolean;
  /** The largest share of the points that may be left out along jumps. */
  readonly leaveOut: number;
}

/** The threshold, in standard deviations of the noise. Real noise has long tails, and no point may be beyond it. */
const NOISES = 10;
/** A photograph's edges are soft, so only the hardest are worth a break. */
const PICTURE_JUMPS = 2;
const BLOCKS = 4;
/** A small segment starts from fewer blocks, each of at least this many cells a side. */
const SHORTEST_BLOCK = 16;
const MOST_SPARE = 64;
/**
 * A cut along a jump costs about a dozen control points. A scan that needs more than this is rough all over, like a
 * forest, and only its higher jumps are followed.
 */
const JUMP_CUTS = { least: 256, perPoint: 1 / 80 };

/** The paper's Algorithm 2. */
export async function bezierSplit(sheet: Sheet, options: SplitOptions, parallel: Parallel): Promise<Patches> {
  const [usual, threshold] = [thresholdOf(sheet, 'auto'), thresholdOf(sheet, options.threshold)];
  const limit = options.byDepth ? depthLimit(sheet, threshold) : fixedLimit(threshold);
  let jump = Math.max(threshold, usual) * (sheet.kind === 'picture' ? PICTURE_JUMPS : 1);
  const cutting = !options.discontinuities ? 'none' : sheet.kind === 'picture' ? 'straight' : 'all';
  const allowed = options.leaveOut * pointCount(sheet);
  const mostCuts = Math.max(JUMP_CUTS.least, JUMP_CUTS.perPoint * pointCount(sheet));
  for (let spare = Math.min(MOST_SPARE, Math.floor(allowed)); ;) {
    const jumpLimit = depthLimit(sheet, jump);
    const rules = { limit, jumpLimit, cutting, spare, shortest: 2 } as const;
    const marks = sharedUint8(pointCount(sheet));
    const { leaves, jumpCuts } = await splitBoxes(sheet, firstBlocks(sheet), rules, marks, parallel);
    const dropped = markedPoints(marks);
    if (jumpCuts > mostCuts) jump *= Math.max(2, Math.sqrt(jumpCuts / mostCuts));
    // The strip that is lost along a jump is about as wide as the root of what each patch may lose.
    else if (dropped.length > allowed && spare > 0) spare = Math.floor(0.8 * spare * (allowed / dropped.length) ** 2);
    else return { ...leaves, sheet: await leaveOut(sheet, dropped, parallel), limit, jumpLimit, cutting };
  }
}

export function thresholdOf({ noise }: Sheet, threshold: number | 'auto'): number {
  return threshold === 'auto' ? NOISES * noise : threshold;
}

function firstBlocks({ columns, rows }: Sheet): number[] {
  const [across, down] = [columns, rows].map((cells) => {
    const blocks = Math.max(1, Math.min(BLOCKS, Math.floor(cells / SHORTEST_BLOCK)));
    return Array.from({ length: blocks + 1 }, (_, line) => Math.floor((line * cells) / blocks));
  });
  return down.slice(1).flatMap((top, j) => across.slice(1).flatMap((right, i) => [across[i], right, down[j], top]));
}

/** Splits these boxes ([count × 4]) by the rules, all those of one depth at a time. */
export async function splitBoxes(
  sheet: Sheet,
  boxes: readonly number[],
  rules: SplitRules,
  dropped: Uint8Array,
  parallel: Parallel,
): Promise<{ leaves: Leaves; jumpCuts: number }> {
  const raster = rasterOf(sheet);
  const found: LeafOf[] = [];
  let jumpCuts = 0;
  for (let divides: number[] = []; boxes.length > 0;) {
    const round = roundOf(boxes, divides);
    await parallel.forEach(splitKernel, { ...round, ...rules, raster, dropped }, round.tasks.length - 1);
    const parts: number[] = [];
    divides = [];
    round.cuts.forEach((cut, index) => {
      if (cut === 0) found.push([round, index]);
      else {
        const divide = cellsAt(round.divides, index);
        jumpCuts += Number(divide.some(Boolean));
        parts.push(...partsOf(cellsAt(round.boxes, index), cut));
        divides.push(...divide, ...divide);
      }
    });
    boxes = parts;
  }
  return { leaves: collectLeaves(found), jumpCuts };
}

function roundOf(boxes: readonly number[], divides: readonly number[]): Round {
  const count = boxes.length / 4;
  const round = {
    boxes: sharedInt32(4 * count),
    divides: sharedFloat64(4 * count),
    cuts: sharedInt32(count),
    controls: sharedFloat64(48 * count),
    errors: sharedFloat32(count),
  };
  round.boxes.set(boxes);
  round.divides.set(divides);
  return { ...round, tasks: shareOut(round.boxes) };
}

export type LeafOf = readonly [from: Omit<Leaves, 'count'>, index: number];

export function collectLeaves(found: readonly LeafOf[]): Leaves {
  const count = found.length;
  const [boxes, controls, errors] = [new Int32Array(4 * count), new Float64Array(48 * count), new Float32Array(count)];
  found.forEach(([from, index], to) => {
    for (let k = 0; k < 4; k++) boxes[4 * to + k] = from.boxes[4 * index + k];
    for (let k = 0; k < 48; k++) controls[48 * to + k] = from.controls[48 * index + k];
    errors[to] = from.errors[index];
  });
  return { count, boxes, controls, errors };
}

/** One coordinate of a patch at a place in cells, which is moved into its box. */
export function patchAt({ boxes, controls }: Leaves, index: number, channel: number, a: number, b: number): number {
  const s = (a - boxes[4 * index]) / (boxes[4 * index + 1] - boxes[4 * index]);
  const t = (b - boxes[4 * index + 2]) / (boxes[4 * index + 3] - boxes[4 * index + 2]);
  return patchValue(controls, 48 * index + 16 * channel, Math.max(0, Math.min(1, s)), Math.max(0, Math.min(1, t)));
}
