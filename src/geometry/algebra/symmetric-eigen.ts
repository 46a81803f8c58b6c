import type { Vec3 } from '../vector';

export interface Eigen3 {
  /** Largest first. */
  readonly values: Vec3;
  readonly vectors: readonly [Vec3, Vec3, Vec3];
}

const OFF_DIAGONAL = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/** Of a symmetric 3 × 3 matrix, by Jacobi rotations. */
export function symmetricEigen(matrix: readonly Vec3[]): Eigen3 {
  const a = matrix.map((row) => [...row]);
  const axes = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const [p, q] of OFF_DIAGONAL) {
      if (a[p][q] === 0) continue;
      const angle = Math.atan((2 * a[p][q]) / (a[p][p] - a[q][q])) / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const turn = (x: number, y: number): [number, number] => [cos * x + sin * y, cos * y - sin * x];
      for (let k = 0; k < 3; k++) [a[p][k], a[q][k]] = turn(a[p][k], a[q][k]);
      for (let k = 0; k < 3; k++) [a[k][p], a[k][q]] = turn(a[k][p], a[k][q]);
      for (let k = 0; k < 3; k++) [axes[p][k], axes[q][k]] = turn(axes[p][k], axes[q][k]);
      a[p][q] = a[q][p] = 0;
    }
  }
  const [i, j, k] = [0, 1, 2].sort((m, n) => a[n][n] - a[m][m]);
  const vector = (index: number): Vec3 => [axes[index][0], axes[index][1], axes[index][2]];
  return { values: [a[i][i], a[j][j], a[k][k]], vectors: [vector(i), vector(j), vector(k)] };
}
