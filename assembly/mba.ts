// A point with residual r and basis products w proposes w·r ÷ Σw² to each of its 16 control points. Every w is a
// product of a u and a v factor, and so are Σw² and the weights.
import { corner, loadRun, LONGEST_RUN, rowBytes, RUN, RUN_BYTES } from './cell-run';
import { add, addTotals, mul, sub } from './lanes';
import { runResiduals } from './lattice-residuals';

/** Per pair of points: the weights in u, their products with the functions, and the same in v. */
const PAIR_BYTES: usize = 256;
const PRODUCTS: usize = 64;
const IN_V: usize = 128;
const FACTORS = memory.data(<i32>(PAIR_BYTES * (LONGEST_RUN / 2 + 1)), 16);
const SHARES = memory.data(<i32>RUN_BYTES, 16);

/** `proposals` and `weights` are sums per control point of the tile. */
export function addProposals(
  points: usize,
  count: usize,
  heights: usize,
  proposals: usize,
  weights: usize,
  squared: bool,
): void {
  for (const end = points + 24 * count; points < end;) {
    const bytes = loadRun(points, end);
    runResiduals(bytes, heights + corner, SHARES);
    const last = writeFactors(bytes, squared);
    addOuterProducts(FACTORS, last, weights + corner);
    addOuterProducts(FACTORS + PRODUCTS, last, proposals + corner);
    points += 3 * bytes;
  }
}

/** Returns where they end. */
function writeFactors(bytes: usize, squared: bool): usize {
  const one = f64x2.splat(1);
  let pair = FACTORS;
  for (let at: usize = 0; at < bytes; at += 16, pair += PAIR_BYTES) {
    const squaresU = inline.always(writeAxis(pair, v128.load(at, RUN), one, one, squared));
    inline.always(
      writeAxis(pair + IN_V, v128.load(at, RUN + RUN_BYTES), v128.load(at, SHARES), squaresU, squared, true),
    );
  }
  // An odd run's spare lane must add nothing.
  const spare = FACTORS + (bytes >> 4) * PAIR_BYTES + IN_V + 8;
  for (let k: usize = 0; k < 8; k++) store<f64>(spare + 16 * k, 0);
  return pair;
}

/** Returns the sum of the functions' squares. The last axis also takes the residual over Σw² into its products. */
function writeAxis(to: usize, s: v128, residual: v128, others: v128, squared: bool, isLast: bool = false): v128 {
  const rest = sub(f64x2.splat(1), s);
  const b0 = outer(rest);
  const b3 = outer(s);
  const b1 = inner(rest, b0, b3);
  const b2 = inner(s, b3, b0);
  const squares = add(add(mul(b0, b0), mul(b1, b1)), add(mul(b2, b2), mul(b3, b3)));
  const share = isLast ? f64x2.div(residual, mul(squares, others)) : residual;
  inline.always(writeFactor(to, b0, share, squared, isLast));
  inline.always(writeFactor(to + 16, b1, share, squared, isLast));
  inline.always(writeFactor(to + 32, b2, share, squared, isLast));
  inline.always(writeFactor(to + 48, b3, share, squared, isLast));
  return squares;
}

/** The outer cubic B-spline that grows with `s`. */
function outer(s: v128): v128 {
  return mul(mul(s, s), mul(s, f64x2.splat(1.0 / 6)));
}

/** The functions sum to one and reproduce s, which gives an inner one from the outer one beside it and the far one. */
function inner(s: v128, beside: v128, far: v128): v128 {
  return add(sub(s, add(beside, beside)), far);
}

function writeFactor(to: usize, b: v128, share: v128, squared: bool, isLast: bool): void {
  const weight = squared ? mul(b, b) : b;
  v128.store(to, weight);
  v128.store(to, isLast ? mul(mul(weight, b), share) : mul(weight, b), PRODUCTS);
}

/** Two rows at a time, so that the running sums stay in registers. */
function addOuterProducts(first: usize, last: usize, row: usize): void {
  for (let v = IN_V; v < IN_V + 64; v += 32, row += 2 * rowBytes) {
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let pair = first; pair < last; pair += PAIR_BYTES) {
      const a = v128.load(pair + v);
      const b = v128.load(pair + v, 16);
      let u = v128.load(pair);
      a0 = add(a0, mul(a, u));
      b0 = add(b0, mul(b, u));
      u = v128.load(pair, 16);
      a1 = add(a1, mul(a, u));
      b1 = add(b1, mul(b, u));
      u = v128.load(pair, 32);
      a2 = add(a2, mul(a, u));
      b2 = add(b2, mul(b, u));
      u = v128.load(pair, 48);
      a3 = add(a3, mul(a, u));
      b3 = add(b3, mul(b, u));
    }
    addTotals(row, a0, a1);
    addTotals(row + 16, a2, a3);
    addTotals(row + rowBytes, b0, b1);
    addTotals(row + rowBytes + 16, b2, b3);
  }
}
