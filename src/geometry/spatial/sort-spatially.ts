import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint32 } from '../../base/shared-arrays';
import { boundsOf } from '../points/bounds';
import type { Box } from '../points/point-cloud';
import { gather, spreadIndices } from '../points/rearrange';
import { Scratch } from '../simd/simd';
import { subtract, ZERO, type Vec3 } from '../vector';
import { curveThrough, keysOf, type Curve } from './hilbert-curve';
import { countBucketsKernel, CROWDED, dealKernel, sortBucketKernel, type Buckets } from './sort.kernel';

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

const SMALLEST_BUCKET = 8192;
/** About how many points each chunk has for each bucket. */
const POINTS_PER_SHARE = 64;
const SAMPLES_PER_BUCKET = 16;
const BUCKET_BITS = 14;
const LARGEST_BUCKET = 2 ** 20;

/**
 * Puts points in the order of a Hilbert curve over `box`. Points that are close in the order are close in space, and
 * the points of any cell of a repeatedly halved lattice come in one run.
 */
export async function sortSpatially(
  positions: Float64Array,
  options: SortOptions,
  parallel: Parallel,
): Promise<SortedPoints> {
  const order = sharedUint32(positions.length / 3);
  return { points: await sortedPoints(positions, options, parallel, order), order };
}

/** The same, for callers that may not need the order. Points are dealt into buckets, and each is sorted by itself. */
export async function sortedPoints(
  positions: Float64Array,
  { box, axes, origin = ZERO }: SortOptions,
  parallel: Parallel,
  order?: Uint32Array,
): Promise<Float64Array> {
  const count = positions.length / 3;
  const points = sharedFloat64(3 * count);
  const curve = curveThrough(box, axes);
  const chunkSize = Math.max(SMALLEST_BUCKET, Math.round(Math.sqrt(POINTS_PER_SHARE * count)));
  const chunks = chunkCount(count, chunkSize);
  const sample = await gather(positions, spreadIndices(count, SAMPLES_PER_BUCKET * chunks), parallel);
  const buckets = chooseBuckets(sample, curve);
  const slots = sharedUint32(chunks * buckets.count);
  const dealing = { positions, origin, chunkSize, buckets, slots, curve, points, order };
  await parallel.forEach(countBucketsKernel, dealing, chunks);
  const ranges = countsToStarts(slots, buckets.count);
  await parallel.forEach(dealKernel, dealing, chunks);

  const isHuge = ([start, end]: Range): boolean => end - start > LARGEST_BUCKET;
  const usual = Uint32Array.from(ranges.filter((range) => !isHuge(range)).flat());
  const crowds = sharedUint32(2 * chunkCount(count, CROWDED));
  const shifted = curveThrough({ min: subtract(box.min, origin), max: subtract(box.max, origin) }, axes);
  await parallel.forEach(sortBucketKernel, { curve: shifted, points, order, ranges: usual, crowds }, usual.length / 2);
  const left = ranges.filter(isHuge);
  for (let at = 0; at < crowds.length; at += 2) if (crowds[at + 1] > 0) left.push([crowds[at], crowds[at + 1]]);
  for (const [start, end] of left) {
    await sortAgain(points.subarray(3 * start, 3 * end), order?.subarray(start, end), axes, parallel);
  }
  return points;
}

type Range = readonly [start: number, end: number];

/** A cell that fills a bucket by itself shares it with no other, so that its points have a smaller box than all. */
function chooseBuckets(sample: Float64Array, curve: Curve): Buckets {
  const shift = curve.bits - BUCKET_BITS;
  const scratch = new Scratch();
  const cells = keysOf(scratch, scratch.copy(sample), sample.length / 3, curve).map((key) => key >>> shift);
  cells.sort();
  const firsts = new Set([0]);
  for (let k = SAMPLES_PER_BUCKET; k < cells.length; k += SAMPLES_PER_BUCKET) {
    firsts.add(cells[k]);
    if (cells[k] === cells[k - SAMPLES_PER_BUCKET]) firsts.add(cells[k] + 1);
  }
  const ofKey = new Uint16Array(2 ** BUCKET_BITS);
  [...firsts].forEach((first, bucket, all) => ofKey.fill(bucket, first, all[bucket + 1]));
  return { count: firsts.size, ofKey, shift };
}

/** Returns the ranges of the buckets that are not empty. */
function countsToStarts(slots: Uint32Array, buckets: number): Range[] {
  const ranges: Range[] = [];
  for (let bucket = 0, total = 0; bucket < buckets; bucket++) {
    const start = total;
    for (let at = bucket; at < slots.length; at += buckets) {
      const count = slots[at];
      slots[at] = total;
      total += count;
    }
    if (total > start) ranges.push([start, total]);
  }
  return ranges;
}

/** One stray point far from the rest squeezes a whole survey into a few cells, which then get a curve of their own. */
async function sortAgain(
  crowd: Float64Array,
  before: Uint32Array | undefined,
  axes: 2 | 3,
  parallel: Parallel,
): Promise<void> {
  const box = await boundsOf(crowd, parallel);
  const sizes = subtract(box.max, box.min);
  if (Math.max(...sizes) < 1e-290) return;
  const isColumn = Math.max(sizes[0], sizes[1]) < 1e-290;
  const order = before && sharedUint32(before.length);
  crowd.set(await sortedPoints(crowd, { box, axes: isColumn ? 3 : axes }, parallel, order));
  if (order) before.set(order.map((index) => before[index]));
}
