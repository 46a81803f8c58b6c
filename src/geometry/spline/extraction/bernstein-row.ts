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
  const span = from < t1 ? 0 : from < t2 ? 1 : from < t3 ? 2 : 3;
  for (let i = 0; i < 4; i++) {
    const x = i > 0 ? to : from;
    const y = i > 1 ? to : from;
    const z = i > 2 ? to : from;
    const linear0 = span === 0 ? ramp(t0, t1, x) : span === 1 ? ramp(t2, t1, x) : 0;
    const linear1 = span === 1 ? ramp(t1, t2, x) : span === 2 ? ramp(t3, t2, x) : 0;
    const linear2 = span === 2 ? ramp(t2, t3, x) : span === 3 ? ramp(t4, t3, x) : 0;
    const quadratic0 = ramp(t0, t2, y) * linear0 + ramp(t3, t1, y) * linear1;
    const quadratic1 = ramp(t1, t3, y) * linear1 + ramp(t4, t2, y) * linear2;
    rows.push(ramp(t0, t3, z) * quadratic0 + ramp(t4, t1, z) * quadratic1);
  }
}

function ramp(zero: number, one: number, x: number): number {
  return zero === one ? 0 : (x - zero) / (one - zero);
}
