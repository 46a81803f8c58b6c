import { chunkRange, defineKernel } from '../../base/parallel';
import { Scratch, simd } from '../simd/simd';
import { ZERO, type Vec3 } from '../vector';
import { keysOf, type Curve } from './hilbert-curve';

/** More points than this with one key are a crowd. */
export const CROWDED = 256;

/** Stretches of the curve that each hold few enough points to be sorted within a processor's cache. */
export interface Buckets {
  readonly count: number;
  /** The bucket of each key, by its bits from `shift` up. */
  readonly ofKey: Uint16Array;
  readonly shift: number;
}

interface Sorting {
  readonly curve: Curve;
  /** The result. Without an `order`, only the points are moved. */
  readonly points: Float64Array;
  readonly order?: Uint32Array;
}

interface Dealing extends Sorting {
  readonly positions: Float64Array;
  readonly origin: Vec3;
  readonly chunkSize: number;
  readonly buckets: Buckets;
  /** [chunks × buckets]: counts after the first kernel, and where each chunk's share starts for the second. */
  readonly slots: Uint32Array;
}

export const countBucketsKernel = defineKernel<Dealing>('spatial/count-buckets', (args, chunk) => {
  // The system maps memory when it is first written, and threads that deal into the same pages would wait for each other.
  args.points.fill(0, 3 * chunk * args.chunkSize, 3 * (chunk + 1) * args.chunkSize);
  args.slots.set(loadBuckets(new Scratch(), args, chunk).counts, chunk * args.buckets.count);
});

export const dealKernel = defineKernel<Dealing>('spatial/deal', (args, chunk) => {
  const scratch = new Scratch();
  const { start, points, keys, counts } = loadBuckets(scratch, args, chunk);
  const sorted = sortByKeys(scratch, points, keys, args.origin);
  if (args.order) for (let i = 0; i < keys.length; i++) sorted.order[i] += start;
  for (let bucket = 0, from = 0; bucket < counts.length; from += counts[bucket++]) {
    if (counts[bucket] === 0) continue;
    const to = args.slots[chunk * counts.length + bucket];
    args.points.set(sorted.points.subarray(3 * from, 3 * (from + counts[bucket])), 3 * to);
    args.order?.set(sorted.order.subarray(from, from + counts[bucket]), to);
  }
});

interface Finishing extends Sorting {
  /** [chunks × 2]: the first point of each bucket to sort, and the one after its last. */
  readonly ranges: Uint32Array;
  /** At a crowd's start ÷ `CROWDED`: that start and its end. */
  readonly crowds: Uint32Array;
}

export const sortBucketKernel = defineKernel<Finishing>('spatial/sort-bucket', (args, chunk) => {
  const [start, end] = args.ranges.subarray(2 * chunk, 2 * chunk + 2);
  const scratch = new Scratch();
  const points = scratch.copy(args.points.subarray(3 * start, 3 * end));
  const keys = keysOf(scratch, points, end - start, args.curve);
  const sorted = sortByKeys(scratch, points, keys, ZERO);
  args.points.set(sorted.points, 3 * start);
  if (args.order) {
    for (let i = 0; i < keys.length; i++) sorted.order[i] = args.order[start + sorted.order[i]];
    args.order.set(sorted.order, start);
  }
  for (let probe = 0; probe + CROWDED < keys.length; probe += CROWDED) {
    if (keys[probe] !== keys[probe + CROWDED]) continue;
    const first = start + keys.indexOf(keys[probe], Math.max(0, probe - CROWDED));
    const after = keys.lastIndexOf(keys[probe]) + 1;
    args.crowds.set([first, start + after], 2 * Math.floor(first / CROWDED));
    probe = after - CROWDED;
  }
});

/** A chunk's points in `scratch`, with each one's bucket for its key. */
function loadBuckets(
  scratch: Scratch,
  { positions, chunkSize, curve, buckets }: Dealing,
  chunk: number,
): { start: number; points: number; keys: Uint32Array; counts: Uint32Array } {
  const [start, end] = chunkRange(chunk, positions.length / 3, chunkSize);
  const points = scratch.copy(positions.subarray(3 * start, 3 * end));
  const keys = keysOf(scratch, points, end - start, curve);
  const counts = scratch.uint32(buckets.count).fill(0);
  simd.countBuckets(keys.byteOffset, keys.length, buckets.shift, scratch.copy(buckets.ofKey), counts.byteOffset);
  return { start, points, keys, counts };
}

function sortByKeys(
  scratch: Scratch,
  from: number,
  keys: Uint32Array,
  origin: Vec3,
): { points: Float64Array; order: Uint32Array } {
  const [order, points] = [scratch.uint32(keys.length), scratch.float64(3 * keys.length)];
  simd.sortKeys(keys.byteOffset, keys.length, order.byteOffset, points.byteOffset);
  simd.gatherPoints(from, order.byteOffset, keys.length, ...origin, points.byteOffset);
  return { points, order };
}
