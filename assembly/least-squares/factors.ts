// The distinct polynomials in one direction among an element's functions, in powers of x, which runs from -1 to 1.
import { real, setWord, word } from '../memory';
import { bernstein } from './system';

/** Per pair of them: the 7 coefficients of their product, then the means of the products of derivatives 0, 1 and 2. */
export const PAIR: usize = 80;

/**
 * Writes for each entry `which` polynomial it has, their `powers` [count × 4], and the `pairs` [count × count]
 * on and below the diagonal. It returns their count. `seen` is room for a word per entry.
 */
export function loadFactors(
  rows: usize,
  entries: usize,
  seen: usize,
  which: usize,
  powers: usize,
  pairs: usize,
): usize {
  let count: usize = 0;
  for (let k: usize = 0; k < entries; k++) {
    const row = word(rows, k);
    setWord(seen, count, row);
    let at: usize = 0;
    while (word(seen, at) !== row) at++;
    setWord(which, k, at);
    if (at === count) writePowers(bernstein + row * 32, powers + count++ * 32);
  }
  for (let a: usize = 0; a < count; a++) {
    for (let b: usize = 0; b <= a; b++) multiply(powers + a * 32, powers + b * 32, pairs + (a * count + b) * PAIR);
  }
  return count;
}

/** Copies the pairs below the diagonal to their places above it. */
export function mirrorPairs(pairs: usize, count: usize): void {
  for (let a: usize = 1; a < count; a++) {
    for (let b: usize = 0; b < a; b++) {
      const from = pairs + (a * count + b) * PAIR;
      const to = pairs + (b * count + a) * PAIR;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
      v128.store(to, v128.load(from, 64), 64);
    }
  }
}

function writePowers(row: usize, to: usize): void {
  const outerSum = real(row, 3) + real(row, 0);
  const outerStep = real(row, 3) - real(row, 0);
  const innerSum = real(row, 2) + real(row, 1);
  const innerStep = real(row, 2) - real(row, 1);
  store<f64>(to, (outerSum + 3 * innerSum) * 0.125);
  store<f64>(to, (outerStep + innerStep) * 0.375, 8);
  store<f64>(to, (outerSum - innerSum) * 0.375, 16);
  store<f64>(to, (outerStep - 3 * innerStep) * 0.125, 24);
}

function multiply(a: usize, b: usize, to: usize): void {
  const a0 = load<f64>(a);
  const a1 = load<f64>(a, 8);
  const a2 = load<f64>(a, 16);
  const a3 = load<f64>(a, 24);
  const b0 = load<f64>(b);
  const b1 = load<f64>(b, 8);
  const b2 = load<f64>(b, 16);
  const b3 = load<f64>(b, 24);
  const outer = a1 * b3 + a3 * b1;
  const square = a0 * b2 + a1 * b1 + a2 * b0;
  const fourth = outer + a2 * b2;
  const mean = a0 * b0 + square * (1.0 / 3) + fourth * (1.0 / 5) + a3 * b3 * (1.0 / 7);
  const slopes = 4 * (a1 * b1 + outer + a2 * b2 * (4.0 / 3) + a3 * b3 * (9.0 / 5));
  v128.store(to, f64x2(a0 * b0, a0 * b1 + a1 * b0));
  v128.store(to, f64x2(square, a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0), 16);
  v128.store(to, f64x2(fourth, a2 * b3 + a3 * b2), 32);
  v128.store(to, f64x2(a3 * b3, mean), 48);
  v128.store(to, f64x2(slopes, 64 * a2 * b2 + 192 * a3 * b3), 64);
}
