import { addTo, real, word } from '../memory';
import { columns, rowStarts, size, values } from './system';

/** A pivot this far below its diagonal is rounding error. */
const LEAST_PIVOT = 1e-13;

export function multiplyMatrix(x: usize, out: usize): void {
  const list = columns;
  const entries = values;
  for (let row: usize = 0, at: usize = 0; row < size; row++, at++) {
    const diagonal = word(rowStarts, row + 1) - 1;
    const own = real(x, row);
    let sum = real(entries, diagonal) * own;
    for (; at < diagonal; at++) {
      const column = word(list, at);
      const value = real(entries, at);
      sum += value * load<f64>(x + column);
      addTo(out + column, value * own);
    }
    store<f64>(out + row * 8, sum);
  }
}

/**
 * Rows of L, with the matrix's own pattern and its diagonal inverted, so that L Lᵀ is near the matrix with its diagonal
 * raised by the share `shift`. `dense` is [size], of zeros. It returns 0 where a pivot fails.
 */
export function factorRows(first: usize, end: usize, shift: f64, factor: usize, dense: usize): bool {
  const list = columns;
  const starts = rowStarts;
  for (let row = first; row < end; row++) {
    const start = word(starts, row);
    const diagonal = word(starts, row + 1) - 1;
    let pivot = real(values, diagonal) * (1 + shift);
    for (let at = start; at < diagonal; at++) {
      const column = word(list, at);
      const last = word(starts, (column >> 3) + 1) - 1;
      const sum = real(values, at) - inline.always(gathered(list, factor, word(starts, column >> 3), last, dense));
      const entry = sum * real(factor, last);
      store<f64>(factor + at * 8, entry);
      store<f64>(dense + column, entry);
      pivot -= entry * entry;
    }
    for (let at = start; at < diagonal; at++) store<f64>(dense + word(list, at), 0);
    if (!(pivot > LEAST_PIVOT * real(values, diagonal))) return false;
    store<f64>(factor + diagonal * 8, 1 / sqrt(pivot));
  }
  return true;
}

/** A stretch of a row times a vector, in two sums that do not wait for each other. */
function gathered(list: usize, entries: usize, at: usize, end: usize, x: usize): f64 {
  let even: f64 = 0;
  let odd: f64 = 0;
  for (; at + 1 < end; at += 2) {
    even += real(entries, at) * load<f64>(x + word(list, at));
    odd += real(entries, at + 1) * load<f64>(x + word(list, at + 1));
  }
  return at < end ? even + odd + real(entries, at) * load<f64>(x + word(list, at)) : even + odd;
}

/** Solves L Lᵀ out = side. */
export function applyFactor(factor: usize, side: usize, out: usize): void {
  const list = columns;
  for (let row: usize = 0; row < size; row++) {
    const diagonal = word(rowStarts, row + 1) - 1;
    const sum = real(side, row) - inline.always(gathered(list, factor, word(rowStarts, row), diagonal, out));
    store<f64>(out + row * 8, sum * real(factor, diagonal));
  }
  for (let row = size; row > 0;) {
    const diagonal = word(rowStarts, row--) - 1;
    const own = real(out, row) * real(factor, diagonal);
    store<f64>(out + row * 8, own);
    // The nearest columns first, since the next rows wait for them.
    for (let at = diagonal, start = word(rowStarts, row); at > start;) {
      at--;
      addTo(out + word(list, at), -own * real(factor, at));
    }
  }
}

export function innerProduct(a: usize, b: usize): f64 {
  let sum: f64 = 0;
  for (let row: usize = 0; row < size; row++) sum += real(a, row) * real(b, row);
  return sum;
}

/** out = a + times × b */
export function combine(out: usize, a: usize, times: f64, b: usize): void {
  for (let row: usize = 0; row < size; row++) store<f64>(out + row * 8, real(a, row) + times * real(b, row));
}
