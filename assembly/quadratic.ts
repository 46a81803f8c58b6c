import { addTo, real } from './memory';

const TERMS: usize = 6;

/**
 * Fits a quadratic to `points` [count × 3] by Gram-Schmidt, which passes over the terms that points on one or two scan
 * lines cannot tell apart. `work` is [8 × count], and ends with the residuals and the leverages. Returns the rank.
 */
export function fitQuadratic(points: usize, count: usize, weights: usize, work: usize): i32 {
  const bytes = count * 8;
  const leverages = work + (TERMS + 1) * bytes;
  for (let at = work; at < work + bytes; at += 8, points += 24) {
    const x = real(points, 0);
    const y = real(points, 1);
    store<f64>(at, 1);
    store<f64>(at + bytes, x);
    store<f64>(at + bytes * 2, y);
    store<f64>(at + bytes * 3, x * x);
    store<f64>(at + bytes * 4, x * y);
    store<f64>(at + bytes * 5, y * y);
    store<f64>(at + bytes * 6, real(points, 2));
    store<f64>(at + bytes * 7, 0);
  }
  let rank = 0;
  for (let column = work; column < work + TERMS * bytes; column += bytes) {
    const square = inner(column, column, weights, count);
    if (!(square >= 1e-12)) continue;
    rank++;
    for (let later = column + bytes; later < leverages; later += bytes) {
      const amount = inner(later, column, weights, count) / square;
      for (let i: usize = 0; i < count; i++) addTo(later + i * 8, -amount * real(column, i));
    }
    for (let i: usize = 0; i < count; i++) addTo(leverages + i * 8, (real(column, i) * real(column, i)) / square);
  }
  return rank;
}

function inner(a: usize, b: usize, weights: usize, count: usize): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < count; i++) sum += real(weights, i) * real(a, i) * real(b, i);
  return sum;
}
