import { inChunks, type Parallel } from '../../base/parallel';
import { counted, formatNumber } from '../../base/text';
import type { Fit } from '../inspect/fit';
import { countControlPoints } from '../spline/surface';

export interface Judgement {
  /** Each with its verdict. */
  readonly fits: Fit[];
  readonly totals: Readonly<Record<'controlPoints' | 'rms' | 'max' | 'outside', number>>;
}

const BRIGHTEST = 255;
/** An exact picture has an infinite ratio, which JSON cannot hold. */
const HIGHEST_PSNR = 200;

/** Sums up the fits of all segments. `tolerance` holds for every fitted point; 0 is none. */
export async function judgeFits(
  fits: readonly Fit[],
  { tolerance, leftOut }: { tolerance: number; leftOut: number },
  parallel: Parallel,
): Promise<Judgement> {
  const sums = new Float64Array(3);
  let [points, controlPoints] = [0, 0];
  for (const { residuals, surface } of fits) {
    await inChunks(parallel, residuals.length, (start, end) =>
      addSizes(residuals.subarray(start, end), tolerance || Infinity, sums),
    );
    points += residuals.length;
    controlPoints += countControlPoints(surface);
  }
  const [rms, max, outside] = [Math.sqrt(sums[0] / points), sums[1], sums[2]];
  const isPicture = fits.some(({ surface }) => surface.kind === 'free' && surface.spline.isPicture);
  // A residual is the distance over all three channels.
  const psnr = Math.min(HIGHEST_PSNR, 20 * Math.log10((BRIGHTEST * Math.sqrt(3)) / rms));
  const verdict = {
    tolerance: tolerance || undefined,
    met: outside === 0,
    goal: tolerance ? `every fitted point within ${formatNumber(tolerance)}` : '',
    advice: outside ? `It is missed at ${counted(outside, 'point')}. Raise "tolerance" above the noise.` : undefined,
    figures: { leftOut, ...(isPicture && { psnr }) },
  };
  return {
    fits: fits.map((fit) => ({ ...fit, surface: { ...fit.surface, verdict } })),
    totals: { controlPoints, rms, max, outside },
  };
}

function addSizes(residuals: Float64Array, tolerance: number, sums: Float64Array): void {
  let squares = 0;
  let max = sums[1];
  let outside = 0;
  for (let i = 0; i < residuals.length; i++) {
    const size = Math.abs(residuals[i]);
    squares += size * size;
    if (size > max) max = size;
    if (size > tolerance) outside++;
  }
  sums.set([sums[0] + squares, max, sums[2] + outside]);
}
