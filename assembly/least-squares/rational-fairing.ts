import { add, mul, sub, total } from '../lanes';
import { addTo, real, word } from '../memory';
import { bernstein, rowsU, rowsV } from './system';

/** Gauss's three places on [0, 1], and their weights. */
const PLACES = memory.data<f64>([0.1127016653792583, 0.5, 0.8872983346207417]);
const WEIGHTS = memory.data<f64>([5.0 / 18, 8.0 / 18, 5.0 / 18]);
/** Per entry, and last for their sum: the derivatives by ss, st, tt, s and t, then the value. */
const TERM: usize = 48;

/** Adds the fairing of an element's functions over their sum, which is no polynomial, to its lower triangle. */
export function addRationalFairing(
  start: usize,
  entries: usize,
  stiffness: usize,
  terms: usize,
  triangle: usize,
): void {
  const sum = terms + entries * TERM;
  for (let place: usize = 0; place < 9; place++) {
    differentiate(start, terms, sum, real(PLACES, place % 3), real(PLACES, place / 3));
    if (!(real(sum, 5) > 0)) continue;
    divide(terms, sum);
    const weight = f64x2.splat(real(WEIGHTS, place % 3) * real(WEIGHTS, place / 3));
    const first = mul(weight, v128.load(stiffness));
    const second = mul(weight, v128.load(stiffness, 16));
    const third = mul(weight, f64x2(real(stiffness, 4), 0));
    for (let a = terms, to = triangle; a < sum; a += TERM) {
      const p = mul(first, v128.load(a));
      const q = mul(second, v128.load(a, 16));
      const r = mul(third, v128.load(a, 32));
      for (let b = terms; b <= a; b += TERM, to += 8) {
        addTo(to, total(add(add(mul(p, v128.load(b)), mul(q, v128.load(b, 16))), mul(r, v128.load(b, 32)))));
      }
    }
  }
}

/** By de Casteljau's algorithm, with u and v in the two lanes. */
function differentiate(entry: usize, terms: usize, sum: usize, s: f64, t: f64): void {
  const place = f64x2(s, t);
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  for (let at = terms; at < sum; at += TERM, entry++) {
    const u = bernstein + word(rowsU, entry) * 32;
    const v = bernstein + word(rowsV, entry) * 32;
    const a = between(f64x2(real(u, 0), real(v, 0)), f64x2(real(u, 1), real(v, 1)), place);
    const b = between(f64x2(real(u, 1), real(v, 1)), f64x2(real(u, 2), real(v, 2)), place);
    const c = between(f64x2(real(u, 2), real(v, 2)), f64x2(real(u, 3), real(v, 3)), place);
    const bend = mul(f64x2.splat(6), add(sub(a, b), sub(c, b)));
    const slope = mul(f64x2.splat(3), sub(between(b, c, place), between(a, b, place)));
    const value = between(between(a, b, place), between(b, c, place), place);
    const u0 = f64x2.extract_lane(value, 0);
    const v0 = f64x2.extract_lane(value, 1);
    const u1 = f64x2.extract_lane(slope, 0);
    const v1 = f64x2.extract_lane(slope, 1);
    v128.store(at, f64x2(f64x2.extract_lane(bend, 0) * v0, u1 * v1));
    v128.store(at, f64x2(u0 * f64x2.extract_lane(bend, 1), u1 * v0), 16);
    v128.store(at, f64x2(u0 * v1, u0 * v0), 32);
    first = add(first, v128.load(at));
    second = add(second, v128.load(at, 16));
    third = add(third, v128.load(at, 32));
  }
  v128.store(sum, first);
  v128.store(sum, second, 16);
  v128.store(sum, third, 32);
}

function between(a: v128, b: v128, share: v128): v128 {
  return add(a, mul(share, sub(b, a)));
}

/** The quotient rule. */
function divide(terms: usize, sum: usize): void {
  const inverse = 1 / real(sum, 5);
  for (let at = terms; at < sum; at += TERM) {
    const value = real(at, 5) * inverse;
    const s = (real(at, 3) - value * real(sum, 3)) * inverse;
    const t = (real(at, 4) - value * real(sum, 4)) * inverse;
    const ss = (real(at, 0) - 2 * s * real(sum, 3) - value * real(sum, 0)) * inverse;
    const st = (real(at, 1) - s * real(sum, 4) - t * real(sum, 3) - value * real(sum, 1)) * inverse;
    const tt = (real(at, 2) - 2 * t * real(sum, 4) - value * real(sum, 2)) * inverse;
    v128.store(at, f64x2(ss, st));
    v128.store(at, f64x2(tt, s), 16);
    v128.store(at, f64x2(t, 0), 32);
  }
}
