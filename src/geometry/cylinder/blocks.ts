import { chunkCount, chunkRange, type Parallel } from '../../base/parallel';
import { boundsOf } from '../points/bounds';
import { sortSpatially, type SortedPoints } from '../spatial/sort-spatially';

const BLOCK_POINTS = 2 ** 19;

/** A large scan a part at a time, each sorted so that neighbours follow each other. `order` counts from `first`. */
export async function* sortedBlocks(
  points: Float64Array,
  parallel: Parallel,
): AsyncGenerator<SortedPoints & { first: number }> {
  const count = points.length / 3;
  for (let block = 0; block < chunkCount(count, BLOCK_POINTS); block++) {
    const [first, end] = chunkRange(block, count, BLOCK_POINTS);
    const part = points.subarray(3 * first, 3 * end);
    yield { first, ...(await sortSpatially(part, { box: await boundsOf(part, parallel), axes: 3 }, parallel)) };
  }
}
