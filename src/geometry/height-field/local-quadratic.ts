import { Scratch, simd } from '../simd/simd';

/** A neighbour this many standard deviations off the others' quadratic is an outlier, not noise. */
const OUTLIER_SCORE = 4;
const FEWEST_FREEDOMS = 6;

export interface Scatter {
  /** Of the heights about their least-squares quadratic, allowing for the terms fitted. */
  readonly variance: number;
  readonly freedoms: number;
  /** The variance before any outlier was dropped. */
  readonly whole: number;
}

/** `points` is [count × 3], x and y scaled to about 1. Undefined where there are too few to tell. */
export function scatterAboutQuadratic(points: number[], dropOutliers: boolean): Scatter | undefined {
  const { residuals, leverages, rank } = fitQuadratic(points);
  const freedoms = residuals.length - rank;
  if (freedoms < 1) return undefined;
  let sum = 0;
  let worst = 0;
  let worstShare = 0;
  for (let i = 0; i < residuals.length; i++) {
    sum += residuals[i] ** 2;
    const share = residuals[i] ** 2 / Math.max(1e-6, 1 - leverages[i]);
    if (share > worstShare) [worst, worstShare] = [i, share];
  }
  const isOutlier = worstShare * (freedoms - 1) > OUTLIER_SCORE ** 2 * (sum - worstShare);
  if (dropOutliers && isOutlier && freedoms > FEWEST_FREEDOMS) {
    const rest = scatterAboutQuadratic([...points.slice(0, 3 * worst), ...points.slice(3 * worst + 3)], true);
    return rest && { ...rest, whole: sum / freedoms };
  }
  return { variance: sum / freedoms, freedoms, whole: sum / freedoms };
}

/** The two arrays are scratch, so use them at once. */
export function fitQuadratic(
  points: readonly number[],
  weights?: Float64Array,
): { residuals: Float64Array; leverages: Float64Array; rank: number } {
  const count = points.length / 3;
  const scratch = new Scratch();
  const [own, work] = [scratch.float64(4 * count), scratch.float64(8 * count)];
  own.set(points);
  if (weights) own.set(weights, 3 * count);
  else own.fill(1, 3 * count);
  const rank = simd.fitQuadratic(own.byteOffset, count, own.byteOffset + 24 * count, work.byteOffset);
  return { residuals: work.subarray(6 * count, 7 * count), leverages: work.subarray(7 * count), rank };
}
