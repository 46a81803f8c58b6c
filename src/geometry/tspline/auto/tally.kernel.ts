import { defineKernel } from '../../../base/parallel';
import type { Footprint } from '../../height-field/footprint';
import { sumRow, type Runs } from '../../least-squares/runs';
import { isHeldOut } from './held-out';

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
  /** Held-out residuals beyond this count less and less. 0: no point is held out. */
  readonly heldOutScale: number;
  /** [elements × 4]: the box of each one's cell. */
  readonly cellBoxes: Float64Array;
  /** [runs × 2]: the least and the greatest height. */
  readonly ranges: Float64Array;
  readonly sums: Float64Array;
}

export const tallyKernel = defineKernel<Args>('tspline/tally', (args, task) => {
  const { runs, tasks } = args;
  for (let run = tasks[task], at = 0; run < tasks[task + 1]; run++) {
    if (run === tasks[task] || runs[3 * run] !== runs[3 * run - 3]) at = TALLY_WIDTH * sumRow(args, task, run);
    tallyRun(args, run, at);
  }
});

function tallyRun(args: Args, run: number, at: number): void {
  const element = args.runs[3 * run];
  const end = args.runs[3 * run + 2];
  const { points, residuals, outliers, heldOutScale, cellBoxes, footprint, sums } = args;
  const left = cellBoxes[4 * element] * footprint.width;
  const bottom = cellBoxes[4 * element + 2] * footprint.depth;
  const perX = 2.999999 / (cellBoxes[4 * element + 1] * footprint.width - left);
  const perY = 2.999999 / (cellBoxes[4 * element + 3] * footprint.depth - bottom);
  const perTolerance = 1 / args.tolerance;
  let count = 0;
  let squares = 0;
  let previous = 0;
  let low = Infinity;
  let high = -Infinity;
  for (let i = args.runs[3 * run + 1]; i < end; i++) {
    if (heldOutScale > 0 && isHeldOut(points, i, footprint)) {
      sums[at + HELD_OUT_LOSS] += Math.log(1 + (residuals[i] / heldOutScale) ** 2);
      continue;
    }
    if (outliers[i]) {
      sums[at + OUTLIERS]++;
      continue;
    }
    const residual = residuals[i] * perTolerance;
    const size = Math.abs(residual);
    const ninth = Math.min(8, 3 * (((points[3 * i + 1] - bottom) * perY) | 0) + (((points[3 * i] - left) * perX) | 0));
    sums[at + NINTHS + 2 * ninth]++;
    sums[at + NINTHS + 2 * ninth + 1] += residual;
    count++;
    if (points[3 * i + 2] < low) low = points[3 * i + 2];
    if (points[3 * i + 2] > high) high = points[3 * i + 2];
    squares += size * size;
    if (size > 0.75) {
      sums[at + STRAIN] += Math.min(2 * size - 1.5, 1 + 0.25 * Math.min(4, size - 1.25));
      // Residuals are rounded to single precision, and a point on the very limit must not be counted as within it.
      if (size > 1 - 1e-6) sums[at + OUTSIDE]++;
      if (size > 1 && previous * Math.sign(residual) > 1) {
        sums[at + PAIRS]++;
        sums[at + PAIR_PRODUCTS] += previous * residual;
      }
    }
    previous = residual;
  }
  args.ranges[2 * run] = low;
  args.ranges[2 * run + 1] = high;
  sums[at + POINTS] += count;
  sums[at + SQUARES] += squares;
}
