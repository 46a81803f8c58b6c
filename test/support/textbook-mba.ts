// Multilevel B-spline approximation as Lee, Wolberg and Shin (1997) state it: a lattice per level, point by point,
// with none of the product's code. It is the oracle for the fast path, and the baseline of its benchmark.

const basis = (t) => [
  ((1 - t) * (1 - t) * (1 - t)) / 6,
  (3 * t * t * t - 6 * t * t + 4) / 6,
  (-3 * t * t * t + 3 * t * t + 3 * t + 1) / 6,
  (t * t * t) / 6,
];

function locate({ box, m, n }, x, y) {
  const u = ((x - box[0]) / (box[2] - box[0])) * m;
  const v = ((y - box[1]) / (box[3] - box[1])) * n;
  const i = Math.min(m - 1, Math.floor(u));
  const j = Math.min(n - 1, Math.floor(v));
  return { first: j * (m + 3) + i, bu: basis(u - i), bv: basis(v - j) };
}

function valueOf(lattice, x, y) {
  const { first, bu, bv } = locate(lattice, x, y);
  let sum = 0;
  for (let l = 0; l < 4; l++)
    for (let k = 0; k < 4; k++) sum += bu[k] * bv[l] * lattice.phi[first + l * (lattice.m + 3) + k];
  return sum;
}

function approximate(points, residuals, box, m, n, squared) {
  const lattice = { box, m, n, phi: new Float64Array((m + 3) * (n + 3)) };
  const omega = new Float64Array(lattice.phi.length);
  for (let p = 0; p < residuals.length; p++) {
    const { first, bu, bv } = locate(lattice, points[3 * p], points[3 * p + 1]);
    let squares = 0;
    for (let l = 0; l < 4; l++) for (let k = 0; k < 4; k++) squares += bu[k] * bv[l] * bu[k] * bv[l];
    for (let l = 0; l < 4; l++) {
      for (let k = 0; k < 4; k++) {
        const w = bu[k] * bv[l];
        const weight = squared ? w * w : w;
        lattice.phi[first + l * (m + 3) + k] += (weight * w * residuals[p]) / squares;
        omega[first + l * (m + 3) + k] += weight;
      }
    }
  }
  for (let c = 0; c < omega.length; c++) lattice.phi[c] = omega[c] > 0 ? lattice.phi[c] / omega[c] : 0;
  return lattice;
}

function leastSquaresPlane(points) {
  const count = points.length / 3;
  const mean = [0, 0, 0];
  for (let i = 0; i < points.length; i++) mean[i % 3] += points[i] / count;
  const sum = (a, b) => {
    let total = 0;
    for (let i = 0; i < points.length; i += 3) total += (points[i + a] - mean[a]) * (points[i + b] - mean[b]);
    return total;
  };
  const [xx, xy, yy, xz, yz] = [sum(0, 0), sum(0, 1), sum(1, 1), sum(0, 2), sum(1, 2)];
  const [a, b] = [xz * yy - yz * xy, yz * xx - xz * xy].map((top) => top / (xx * yy - xy * xy));
  return (x, y) => mean[2] + a * (x - mean[0]) + b * (y - mean[1]);
}

/** `box` is least x, least y, greatest x, greatest y, and `cells` those of the first level. */
export function textbookMba(points, { box, levels, cells = [1, 1], squared = true }) {
  const plane = leastSquaresPlane(points);
  const residuals = new Float64Array(points.length / 3).map(
    (_, p) => points[3 * p + 2] - plane(points[3 * p], points[3 * p + 1]),
  );
  const lattices = [];
  for (let level = 0; level < levels; level++) {
    const lattice = approximate(points, residuals, box, cells[0] << level, cells[1] << level, squared);
    for (let p = 0; p < residuals.length; p++) residuals[p] -= valueOf(lattice, points[3 * p], points[3 * p + 1]);
    lattices.push(lattice);
  }
  return {
    rms: Math.sqrt(residuals.reduce((sum, residual) => sum + residual * residual, 0) / residuals.length),
    heightAt: (x, y) => lattices.reduce((sum, lattice) => sum + valueOf(lattice, x, y), plane(x, y)),
  };
}
