/**
 * Appends the Bernstein coefficients, over [from, to], of the cubic B-spline on the five knots at `first`. They are
 * its blossom at (from, from, from) … (to, to, to): the Cox-de Boor recursion with another argument for each degree.
 */
export function pushBernsteinRow(rows: number[], knots: Float64Array, first: number, from: number, to: number): void {
  const t0 = knots[first];
  const t1 = knots[first + 1];
  const t2 = knots[first + 2];
  const t3 = knots[first + 3];
  const t4 = knots[first + 4];
  // Of the three linear B-splines, at most two are not zero on the interval's span.
  const span = from < t1 ? 0 : from < t2 ? 1 : from < t3 ? 2 : 3;
  const low = knots[first + span];
  const high = knots[first + span + 1];
  const perSpan = reciprocal(high - low);
  const per02 = reciprocal(t2 - t0);
  const per13 = reciprocal(t3 - t1);
  const per24 = reciprocal(t4 - t2);
  const per03 = reciprocal(t3 - t0);
  const per14 = reciprocal(t4 - t1);
  for (let i = 0; i < 4; i++) {
    const x = i > 0 ? to : from;
    const y = i > 1 ? to : from;
    const z = i > 2 ? to : from;
    const rising = (x - low) * perSpan;
    const falling = (high - x) * perSpan;
    const linear0 = span === 0 ? rising : span === 1 ? falling : 0;
    const linear1 = span === 1 ? rising : span === 2 ? falling : 0;
    const linear2 = span === 2 ? rising : span === 3 ? falling : 0;
    const quadratic0 = (y - t0) * per02 * linear0 + (t3 - y) * per13 * linear1;
    const quadratic1 = (y - t1) * per13 * linear1 + (t4 - y) * per24 * linear2;
    rows.push((z - t0) * per03 * quadratic0 + (t4 - z) * per14 * quadratic1);
  }
}

function reciprocal(length: number): number {
  return length === 0 ? 0 : 1 / length;
}
