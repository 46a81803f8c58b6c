import { quantileInPlace } from '../../algebra/quantile';
import { scatterAboutQuadratic } from '../../height-field/local-quadratic';

const TERMS = 6;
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
    writeResidualSizes(patch, weights, sizes);
    usual = quantileInPlace(sizes.slice(), 0.5);
    for (let i = 0; i < count; i++) weights[i] = 1 / (1 + (sizes[i] / (2 * usual) || 0) ** 4);
  }
  const kept = patch.filter((_, at) => sizes[Math.floor(at / 3)] <= FARTHEST * usual);
  return Math.sqrt(scatterAboutQuadratic(kept, false)?.variance ?? 0);
}

/** Weighted Gram-Schmidt on the six terms and then the heights, of which only the residuals are left. */
function writeResidualSizes(patch: number[], weights: Float64Array, sizes: Float64Array): void {
  const count = weights.length;
  const columns: number[] = [];
  for (let i = 0; i < count; i++) {
    const x = patch[3 * i];
    const y = patch[3 * i + 1];
    columns.push(1, x, y, x * x, x * y, y * y, patch[3 * i + 2]);
  }
  const inner = (a: number, b: number): number => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i] * columns[7 * i + a] * columns[7 * i + b];
    return sum;
  };
  for (let term = 0; term < TERMS; term++) {
    const square = inner(term, term);
    for (let later = term + 1; later <= TERMS && square > 1e-12; later++) {
      const amount = inner(term, later) / square;
      for (let i = 0; i < count; i++) columns[7 * i + later] -= amount * columns[7 * i + term];
    }
  }
  for (let i = 0; i < count; i++) sizes[i] = Math.abs(columns[7 * i + TERMS]);
}
