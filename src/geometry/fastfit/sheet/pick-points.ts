import { chunkCount, type Parallel } from '../../../base/parallel';
import { sharedFloat64, sharedUint32 } from '../../../base/shared-arrays';
import { copyRunsKernel } from './copy-runs.kernel';

/** The points in these `ranges` ([count × 2]: the first, and the one after the last), one range after another. */
export async function pickPoints(from: Float64Array, ranges: number[], parallel: Parallel): Promise<Float64Array> {
  const runs = sharedUint32(ranges.length);
  let count = 0;
  for (let at = 0; at < ranges.length; at += 2) {
    runs[at] = ranges[at];
    runs[at + 1] = count += ranges[at + 1] - ranges[at];
  }
  const to = sharedFloat64(3 * count);
  await parallel.forEach(copyRunsKernel, { from, to, runs }, chunkCount(count));
  return to;
}
