/** The domain's two ends and the distinct knots between them, rising. */
export function knotLines(knots: Float64Array, low: number, high: number): Float64Array {
  const lines = new Set([low, high]);
  for (let k = 0; k < knots.length; k++) if (knots[k] > low && knots[k] < high) lines.add(knots[k]);
  return Float64Array.from(lines).sort();
}

/** Each knot's place among `lines`. Those beyond the domain get its end. */
export function lineIndices(knots: Float64Array, lines: Float64Array): Int32Array {
  const indices = new Int32Array(knots.length);
  for (let k = 0; k < knots.length; k++) {
    let low = 0;
    for (let high = lines.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (lines[middle] < knots[k]) low = middle + 1;
      else high = middle;
    }
    indices[k] = low;
  }
  return indices;
}
