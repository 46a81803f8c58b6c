import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { countControlPoints } from '../spline/surface';
import { sizeQuantile } from './distribution';
import type { Fit } from './fit';

export interface FitStatistics {
  readonly controlPoints: number;
  readonly points: number;
  readonly rms: number;
  readonly p95: number;
  readonly max: number;
  /** Signed: a bias shows here. */
  readonly mean: number;
  /** How many points are farther off than their surface's tolerance. */
  readonly outside: number;
}

/** Over the points of all the fits together, of which there must be some. */
export async function fitStatistics(fits: readonly Fit[], parallel: Parallel): Promise<FitStatistics> {
  const totals = new Float64Array(4);
  for (const { residuals, surface } of fits) {
    const tolerance = surface.verdict?.tolerance ?? Infinity;
    await inChunks(parallel, residuals.length, (start, end) =>
      addUp(residuals.subarray(start, end), tolerance, totals),
    );
  }
  const [sum, squares, max, outside] = totals;
  const residuals = allResiduals(fits);
  const points = residuals.length;
  return {
    controlPoints: fits.reduce((count, { surface }) => count + countControlPoints(surface), 0),
    points,
    rms: Math.sqrt(squares / points),
    p95: await sizeQuantile(residuals, 0.95, parallel),
    max,
    mean: sum / points,
    outside,
  };
}

export function allResiduals(fits: readonly Fit[]): Float64Array {
  if (fits.length === 1) return fits[0].residuals;
  const all = sharedFloat64(fits.reduce((count, { residuals }) => count + residuals.length, 0));
  fits.reduce((at, { residuals }) => (all.set(residuals, at), at + residuals.length), 0);
  return all;
}

function addUp(residuals: Float64Array, tolerance: number, totals: Float64Array): void {
  let [sum, squares, max, outside] = totals;
  for (let i = 0; i < residuals.length; i++) {
    const size = Math.abs(residuals[i]);
    sum += residuals[i];
    squares += size * size;
    if (size > max) max = size;
    outside += Number(size > tolerance);
  }
  totals.set([sum, squares, max, outside]);
}
