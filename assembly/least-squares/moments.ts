// Samples come as arrays of x, y, weights and values, padded to an even count with a weight of zero. One power of y is
// taken at a time, so that the running sums stay in registers. `terms` is room for one such array.
import { add, addTotals, mul, total } from '../lanes';
import { addTo } from '../memory';

/** Adds Σ w xᵃyᵇ for a, b ≤ 6, a fastest. */
export function addPlaceMoments(xs: usize, ys: usize, weights: usize, terms: usize, count: usize, sums: usize): void {
  for (let to = sums, from = weights; to < sums + 49 * 8; to += 56, from = terms) {
    let m0 = f64x2.splat(0);
    let m1 = m0;
    let m2 = m0;
    let m3 = m0;
    let m4 = m0;
    let m5 = m0;
    let m6 = m0;
    for (let at: usize = 0; at < count * 8; at += 16) {
      const x = v128.load(xs + at);
      let term = v128.load(from + at);
      v128.store(terms + at, mul(term, v128.load(ys + at)));
      m0 = add(m0, term);
      m1 = add(m1, (term = mul(term, x)));
      m2 = add(m2, (term = mul(term, x)));
      m3 = add(m3, (term = mul(term, x)));
      m4 = add(m4, (term = mul(term, x)));
      m5 = add(m5, (term = mul(term, x)));
      m6 = add(m6, mul(term, x));
    }
    addTotals(to, m0, m1);
    addTotals(to + 16, m2, m3);
    addTotals(to + 32, m4, m5);
    addTo(to + 48, total(m6));
  }
}

/** Adds Σ w z xᵃyᵇ for a, b ≤ 3, then Σ w z². */
export function addValueMoments(
  xs: usize,
  ys: usize,
  weights: usize,
  terms: usize,
  count: usize,
  sums: usize,
  zs: usize,
): void {
  let squares = f64x2.splat(0);
  for (let at: usize = 0; at < count * 8; at += 16) {
    const z = v128.load(zs + at);
    const term = mul(z, v128.load(weights + at));
    v128.store(terms + at, term);
    squares = add(squares, mul(term, z));
  }
  addTo(sums + 128, total(squares));
  for (let to = sums; to < sums + 128; to += 32) {
    let m0 = f64x2.splat(0);
    let m1 = m0;
    let m2 = m0;
    let m3 = m0;
    for (let at: usize = 0; at < count * 8; at += 16) {
      const x = v128.load(xs + at);
      let term = v128.load(terms + at);
      v128.store(terms + at, mul(term, v128.load(ys + at)));
      m0 = add(m0, term);
      m1 = add(m1, (term = mul(term, x)));
      m2 = add(m2, (term = mul(term, x)));
      m3 = add(m3, mul(term, x));
    }
    addTotals(to, m0, m1);
    addTotals(to + 16, m2, m3);
  }
}
