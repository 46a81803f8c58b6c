import { inChunks, type Parallel } from '../../base/parallel';
import { quantileInPlace, rankOf } from '../algebra/quantile';

const BINS = 65_536;

/** The size that `share` of the residuals do not exceed, exactly, without sorting or copying them all. */
export async function sizeQuantile(residuals: Float64Array, share: number, parallel: Parallel): Promise<number> {
  const words = new Uint32Array(residuals.buffer, residuals.byteOffset, 2 * residuals.length);
  // The leading bits of a double, its sign aside, rise with its size.
  const binOf = (i: number): number => (words[2 * i + 1] >>> 15) & (BINS - 1);
  const counts = new Uint32Array(BINS);
  await inChunks(parallel, residuals.length, (start, end) => {
    for (let i = start; i < end; i++) counts[binOf(i)]++;
  });
  let rank = rankOf(share, residuals.length);
  let bin = 0;
  while (rank >= counts[bin]) rank -= counts[bin++];
  const candidates = new Float64Array(counts[bin]);
  let found = 0;
  await inChunks(parallel, residuals.length, (start, end) => {
    for (let i = start; i < end; i++) if (binOf(i) === bin) candidates[found++] = Math.abs(residuals[i]);
  });
  return quantileInPlace(candidates, (rank + 0.5) / found);
}

/** Counts in `bins` even steps from -`limit` to `limit`. What lies beyond goes into the end bins. */
export function histogram(residuals: ArrayLike<number>, limit: number, bins: number): number[] {
  const counts = new Array<number>(bins).fill(0);
  const scale = bins / (2 * limit || 1);
  for (let i = 0; i < residuals.length; i++) {
    counts[Math.max(0, Math.min(bins - 1, Math.floor(residuals[i] * scale + bins / 2)))]++;
  }
  return counts;
}
