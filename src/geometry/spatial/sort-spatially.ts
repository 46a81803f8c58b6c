import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedUint32 } from '../../base/shared-arrays';
import { boundsOf } from '../points/bounds';
import type { Box } from '../points/point-cloud';
import { gather } from '../points/rearrange';
import { subtract, ZERO, type Vec3 } from '../vector';
import { PLANE_KEY_BITS, planeKeysKernel, SPACE_KEY_BITS, spaceKeysKernel } from './hilbert.kernel';
import { radixSort } from './radix-sort';

export interface SortedPoints {
  /** [count × 3] */
  readonly points: Float64Array;
  /** [count]: each point's index before sorting. */
  readonly order: Uint32Array;
}

export interface SortOptions {
  readonly box: Box;
  /** 2 sorts by x and y alone. */
  readonly axes: 2 | 3;
  /** Subtracted from every point. */
  readonly origin?: Vec3;
}

const MOST_TILES = 256;
const CROWDED = 256;

/** How many squares, roughly, make up a rectangle. */
export function tilesAlong(width: number, depth: number): number {
  return Math.round(Math.max(width, depth) / Math.min(width, depth));
}

/**
 * Puts points in the order of a Hilbert curve over `box`. Points that are close in the order are close in space, and
 * the points of any cell of a repeatedly halved lattice come in one run.
 */
export async function sortSpatially(
  positions: Float64Array,
  { box, axes, origin = ZERO }: SortOptions,
  parallel: Parallel,
): Promise<SortedPoints> {
  const count = positions.length / 3;
  const unsorted = sharedUint32(count);
  const [width, depth] = subtract(box.max, box.min);
  const tiles = Math.min(MOST_TILES, tilesAlong(width, depth) || 1);
  const args = { positions, box, tiles, keys: unsorted };
  await parallel.forEach(axes === 2 ? planeKeysKernel : spaceKeysKernel, args, chunkCount(count));
  const bits = axes === 2 ? PLANE_KEY_BITS + Math.ceil(Math.log2(tiles)) : SPACE_KEY_BITS;
  const { keys, order } = await radixSort(unsorted, bits, parallel);
  const sorted = { points: await gather(positions, order, parallel, origin), order };
  for (const [start, end] of crowdedRuns(keys)) await sortAgain(sorted, start, end, axes, parallel);
  return sorted;
}

function* crowdedRuns(keys: Uint32Array): Generator<[number, number]> {
  for (let probe = 0; probe + CROWDED < keys.length; probe += CROWDED) {
    if (keys[probe] !== keys[probe + CROWDED]) continue;
    const start = keys.indexOf(keys[probe], Math.max(0, probe - CROWDED));
    let end = probe + CROWDED;
    while (keys[end] === keys[probe]) end++;
    yield [start, end];
    probe = end - CROWDED;
  }
}

/** One stray point far from the rest squeezes a whole survey into a few cells, which then get a curve of their own. */
async function sortAgain(
  all: SortedPoints,
  start: number,
  end: number,
  axes: 2 | 3,
  parallel: Parallel,
): Promise<void> {
  const crowd = all.points.subarray(3 * start, 3 * end);
  const box = await boundsOf(crowd, parallel);
  const sizes = subtract(box.max, box.min);
  if (Math.max(...sizes) < 1e-290) return;
  const isColumn = Math.max(sizes[0], sizes[1]) < 1e-290;
  const { points, order } = await sortSpatially(crowd, { box, axes: isColumn ? 3 : axes }, parallel);
  crowd.set(points);
  for (let i = 0; i < order.length; i++) order[i] = all.order[start + order[i]];
  all.order.set(order, start);
}
