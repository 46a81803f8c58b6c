const TERMS = 6;
/** A neighbour this many standard deviations off the others' quadratic is an outlier, not noise. */
const OUTLIER_SCORE = 4;
const FEWEST_FREEDOMS = 6;

export interface Scatter {
  /** Of the heights about their least-squares quadratic, allowing for the terms fitted. */
  readonly variance: number;
  readonly freedoms: number;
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
    return scatterAboutQuadratic([...points.slice(0, 3 * worst), ...points.slice(3 * worst + 3)], true);
  }
  return { variance: sum / freedoms, freedoms };
}

/** By Gram-Schmidt, which passes over the terms that points on one or two scan lines cannot tell apart. */
function fitQuadratic(points: number[]): { residuals: number[]; leverages: number[]; rank: number } {
  const count = points.length / 3;
  const residuals: number[] = [];
  const leverages: number[] = [];
  const columns = Array.from({ length: TERMS }, (): number[] => []);
  for (let i = 0; i < count; i++) {
    const x = points[3 * i];
    const y = points[3 * i + 1];
    const terms = [1, x, y, x * x, x * y, y * y];
    for (let k = 0; k < TERMS; k++) columns[k].push(terms[k]);
    residuals.push(points[3 * i + 2]);
    leverages.push(0);
  }
  let rank = 0;
  for (let k = 0; k < TERMS; k++) {
    const column = columns[k];
    const square = inner(column, column);
    if (square < 1e-12) continue;
    rank++;
    for (let later = k + 1; later < TERMS; later++) removeComponent(columns[later], column, square);
    removeComponent(residuals, column, square);
    for (let i = 0; i < count; i++) leverages[i] += column[i] ** 2 / square;
  }
  return { residuals, leverages, rank };
}

function inner(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function removeComponent(from: number[], direction: number[], square: number): void {
  const amount = inner(from, direction) / square;
  for (let i = 0; i < from.length; i++) from[i] -= amount * direction[i];
}
