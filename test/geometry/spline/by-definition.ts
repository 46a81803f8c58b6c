/** One B-spline by the Cox-de Boor recursion. */
export function blend(knots, x) {
  const last = knots.length - 1;
  if (last === 1) return Number(knots[0] <= x && x < knots[1]);
  const part = (top, bottom, rest) => (bottom > 0 ? (top / bottom) * blend(rest, x) : 0);
  return (
    part(x - knots[0], knots[last - 1] - knots[0], knots.slice(0, -1)) +
    part(knots[last] - x, knots[last] - knots[1], knots.slice(1))
  );
}

/** Each function's five knots in u and in v. */
export function localKnots({ kind, knotsU, knotsV }) {
  const five = (knots, at) => [...knots.slice(at, at + 5)];
  const columns = knotsU.length - 4;
  return kind === 'tspline'
    ? Array.from({ length: knotsU.length / 5 }, (_, k) => [five(knotsU, 5 * k), five(knotsV, 5 * k)])
    : Array.from({ length: columns * (knotsV.length - 4) }, (_, k) => [
        five(knotsU, k % columns),
        five(knotsV, Math.floor(k / columns)),
      ]);
}

/** Gives the values of all functions at a place. */
export function functionsOf(basis) {
  const knots = localKnots(basis);
  return (u, v) =>
    knots.map(([a, b]) => (u < a[0] || u > a[4] || v < b[0] || v > b[4] ? 0 : blend(a, u) * blend(b, v)));
}

/** Gives Σ N c ÷ Σ N at a place, for each channel. */
export function surfaceOf(basis, controls, channels = 3) {
  const functionsAt = functionsOf(basis);
  return (u, v) => {
    const values = functionsAt(u, v);
    const sum = values.reduce((a, b) => a + b);
    return Array.from({ length: channels }, (_, c) =>
      values.reduce((total, value, k) => total + (value / sum) * controls[channels * k + c], 0),
    );
  };
}

/** Functions with unrelated, often repeated knots, over one Bézier patch that keeps their sum above zero. */
export function wildBasis(random, extra = 25) {
  const five = () => Array.from({ length: 5 }, () => Math.floor(13 * random.uniform() - 1) / 10).sort((a, b) => a - b);
  const bezier = [0, 0, 0, 0, 1, 1, 1, 1];
  const [knotsU, knotsV] = [[], []];
  for (let k = 0; k < 16 + extra; k++) {
    knotsU.push(...(k < 16 ? bezier.slice(k & 3, (k & 3) + 5) : five()));
    knotsV.push(...(k < 16 ? bezier.slice(k >> 2, (k >> 2) + 5) : five()));
  }
  return basisOf('tspline', knotsU, knotsV);
}

export function tensorBasis(random, inner = 5) {
  const knots = () => {
    const between = Array.from({ length: inner }, () => Math.ceil(7 * random.uniform()) / 8).sort((a, b) => a - b);
    return [0, 0, 0, 0, ...between, 1, 1, 1, 1];
  };
  return basisOf('bspline', knots(), knots());
}

export function basisOf(kind, knotsU, knotsV) {
  const domain = [0, 1, 0, 1];
  return { kind, degree: [3, 3], knotsU: Float64Array.from(knotsU), knotsV: Float64Array.from(knotsV), domain };
}
