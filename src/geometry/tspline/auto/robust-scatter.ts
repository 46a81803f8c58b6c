import { quantileInPlace } from '../../algebra/quantile';
import { fitQuadratic, scatterAboutQuadratic } from '../../height-field/local-quadratic';

const ROUNDS = 6;
/** Points this many median residuals off the quadratic are left out. For normal noise, that is about 4.5 deviations. */
const FARTHEST = 8;

/**
 * The standard deviation of a patch's heights about a quadratic, where up to a third may be outliers.
 * `patch` is [count × 3], with x and y scaled to about 1.
 */
export function robustScatter(patch: number[]): number {
  const count = patch.length / 3;
  const weights = new Float64Array(count).fill(1);
  const sizes = new Float64Array(count);
  let usual = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const { residuals } = fitQuadratic(patch, weights);
    for (let i = 0; i < count; i++) sizes[i] = Math.abs(residuals[i]);
    usual = quantileInPlace(sizes.slice(), 0.5);
    for (let i = 0; i < count; i++) weights[i] = 1 / (1 + (sizes[i] / (2 * usual) || 0) ** 4);
  }
  const kept = patch.filter((_, at) => sizes[Math.floor(at / 3)] <= FARTHEST * usual);
  return Math.sqrt(scatterAboutQuadratic(kept, false)?.variance ?? 0);
}
