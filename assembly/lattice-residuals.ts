import { corner, loadRun, rowBytes, RUN, RUN_BYTES } from './cell-run';
import { add, both, highs, lows, mul, sub, total } from './lanes';

export { useTile } from './cell-run';

/** The cell's patch in powers of s and t, s fastest. */
const POWERS = memory.data(128, 16);
const SIDEWAYS = memory.data(128, 16);

/** Each point's height over the tile's surface. `out` needs room for one number more. */
export function latticeResiduals(points: usize, count: usize, heights: usize, out: usize): void {
  for (const end = points + 24 * count; points < end;) {
    const bytes = loadRun(points, end);
    runResiduals(bytes, heights + corner, out);
    points += 3 * bytes;
    out += bytes;
  }
}

export function runResiduals(bytes: usize, row: usize, out: usize): void {
  writePowers(row);
  // Horner's rule in t, in two passes, so that the coefficients stay in registers.
  inline.always(hornerPass(POWERS + 64, bytes, out, false));
  inline.always(hornerPass(POWERS, bytes, out, true));
}

function hornerPass(powers: usize, bytes: usize, out: usize, isLast: bool): void {
  const a0 = both(powers);
  const a1 = both(powers + 8);
  const a2 = both(powers + 16);
  const a3 = both(powers + 24);
  const b0 = both(powers + 32);
  const b1 = both(powers + 40);
  const b2 = both(powers + 48);
  const b3 = both(powers + 56);
  for (let at: usize = 0; at < bytes; at += 16) {
    const s = v128.load(at, RUN);
    const t = v128.load(at, RUN + RUN_BYTES);
    let height = cubic(s, b0, b1, b2, b3);
    if (isLast) height = add(height, mul(t, v128.load(out + at)));
    height = add(cubic(s, a0, a1, a2, a3), mul(t, height));
    v128.store(out + at, isLast ? sub(v128.load(at, RUN + 2 * RUN_BYTES), height) : height);
  }
}

function cubic(s: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return add(c0, mul(s, add(c1, mul(s, add(c2, mul(s, c3))))));
}

function writePowers(row: usize): void {
  for (let half: usize = 0; half < 32; half += 16) {
    const at = row + half;
    const next = at + 2 * rowBytes;
    inline.always(
      toPowers(
        v128.load(at),
        v128.load(at + rowBytes),
        v128.load(next),
        v128.load(next + rowBytes),
        SIDEWAYS + 4 * half,
      ),
    );
  }
  for (let half: usize = 0; half < 32; half += 16) {
    const at = SIDEWAYS + half;
    inline.always(toPowers(v128.load(at), v128.load(at, 32), v128.load(at, 64), v128.load(at, 96), POWERS + 4 * half));
  }
}

/** The cubics of two sets of four control heights. Each is written as a row, which transposes them. */
function toPowers(h0: v128, h1: v128, h2: v128, h3: v128, to: usize): void {
  const half = f64x2.splat(0.5);
  const sixth = f64x2.splat(1.0 / 6);
  const bend = add(sub(h0, h1), sub(h2, h1));
  const c0 = add(h1, mul(bend, sixth));
  const c1 = mul(sub(h2, h0), half);
  const c2 = mul(bend, half);
  const c3 = add(mul(sub(h3, h0), sixth), mul(sub(h1, h2), half));
  v128.store(to, lows(c0, c1));
  v128.store(to, lows(c2, c3), 16);
  v128.store(to, highs(c0, c1), 32);
  v128.store(to, highs(c2, c3), 48);
}

/** Writes the sum of the squares, the largest size, and how many exceed the tolerance. It clears one number more. */
export function sumResiduals(residuals: usize, count: usize, tolerance: f64, out: usize): void {
  const end = residuals + 8 * count;
  const limit = f64x2.splat(tolerance);
  let squares = f64x2.splat(0);
  let largest = squares;
  let outside = squares;
  store<f64>(end, 0);
  for (let at = residuals; at < end; at += 16) {
    const size = f64x2.abs(v128.load(at));
    squares = add(squares, mul(size, size));
    largest = f64x2.pmax(largest, size);
    outside = i64x2.sub(outside, f64x2.gt(size, limit));
  }
  store<f64>(out, total(squares));
  store<f64>(out, max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)), 8);
  store<f64>(out, <f64>(i64x2.extract_lane(outside, 0) + i64x2.extract_lane(outside, 1)), 16);
}
