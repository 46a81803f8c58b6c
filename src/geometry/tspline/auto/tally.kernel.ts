import { defineKernel } from '../../../base/parallel';
import type { Footprint } from '../../height-field/footprint';
import { sumRow, type Runs } from '../../least-squares/runs';

/** What is summed over a cell. Residuals are in tolerances, and but for the last two slots outliers are left out. */
export const POINTS = 0;
export const SQUARES = 1;
export const OUTSIDE = 2;
/** A smooth count of points that are outside, or nearly. */
export const STRAIN = 3;
/** Pairs of neighbours that are outside on the same side: how many, and the sum of their products. */
export const PAIRS = 4;
export const PAIR_PRODUCTS = 5;
/** For each ninth of the cell: its points, and the sum of their residuals. */
export const NINTHS = 6;
export const HELD_OUT_LOSS = 24;
export const OUTLIERS = 25;
export const TALLY_WIDTH = 26;

interface Args extends Runs {
  readonly footprint: Footprint;
  readonly points: Float64Array;
  readonly residuals: Float32Array;
  readonly outliers: Uint8Array;
  readonly tolerance: number;
  readonly heldOut?: Uint8Array;
  /** Held-out residuals beyond this count less and less. */
  readonly heldOutScale: number;
  /** [elements × 4]: the box of each one's cell. */
  readonly cellBoxes: Float64Array;
  /** [runs × 2]: the least and the greatest height in the run's element, as far as its task has that. */
  readonly ranges: Float64Array;
  readonly sums: Float64Array;
}

export const tallyKernel = defineKernel<Args>('tspline/tally', (args, task) => {
  const { runs, tasks } = args;
  for (let run = tasks[task]; run < tasks[task + 1];) {
    const first = run;
    while (run < tasks[task + 1] && runs[3 * run] === runs[3 * first]) run++;
    tallyElement(args, first, run, TALLY_WIDTH * sumRow(args, task, first));
  }
});

function tallyElement(args: Args, firstRun: number, endRun: number, at: number): void {
  const { runs, points, residuals, outliers, heldOut, heldOutScale, cellBoxes, footprint, ranges, sums } = args;
  const box = 4 * runs[3 * firstRun];
  const left = cellBoxes[box] * footprint.width;
  const bottom = cellBoxes[box + 2] * footprint.depth;
  const perX = 2.999999 / (cellBoxes[box + 1] * footprint.width - left);
  const perY = 2.999999 / (cellBoxes[box + 3] * footprint.depth - bottom);
  const perTolerance = 1 / args.tolerance;
  let squares = 0;
  let low = Number.MAX_VALUE;
  let high = -Number.MAX_VALUE;
  for (let run = firstRun; run < endRun; run++) {
    let previous = 0;
    for (let i = runs[3 * run + 1], end = runs[3 * run + 2]; i < end; i++) {
      if (heldOut !== undefined && heldOut[i]) {
        const scaled = residuals[i] / heldOutScale;
        sums[at + HELD_OUT_LOSS] += Math.log(1 + scaled * scaled);
      } else if (outliers[i]) {
        sums[at + OUTLIERS]++;
      } else {
        const residual = residuals[i] * perTolerance;
        const ninth = 3 * (((points[3 * i + 1] - bottom) * perY) | 0) + (((points[3 * i] - left) * perX) | 0);
        const slot = at + NINTHS + 2 * Math.min(8, ninth);
        sums[slot]++;
        sums[slot + 1] += residual;
        squares += residual * residual;
        if (points[3 * i + 2] < low) low = points[3 * i + 2];
        if (points[3 * i + 2] > high) high = points[3 * i + 2];
        if (Math.abs(residual) > 0.75) tallyFarPoint(sums, at, residual, previous);
        previous = residual;
      }
    }
  }
  for (let run = firstRun; run < endRun; run++) {
    ranges[2 * run] = low;
    ranges[2 * run + 1] = high;
  }
  sums[at + SQUARES] = squares;
  for (let slot = NINTHS; slot < NINTHS + 18; slot += 2) sums[at + POINTS] += sums[at + slot];
}

function tallyFarPoint(sums: Float64Array, at: number, residual: number, previous: number): void {
  const size = Math.abs(residual);
  sums[at + STRAIN] += size < 1.25 ? 2 * size - 1.5 : size < 5.25 ? 0.6875 + 0.25 * size : 2;
  // Residuals are rounded to single precision, and a point on the very limit must not be counted as within it.
  if (size <= 1 - 1e-6) return;
  sums[at + OUTSIDE]++;
  if (previous * residual <= size) return;
  sums[at + PAIRS]++;
  sums[at + PAIR_PRODUCTS] += previous * residual;
}
