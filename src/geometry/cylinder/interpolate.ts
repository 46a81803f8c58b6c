/** Each sweep at least halves the error, and most often quarters it. */
const SWEEPS = 30;

/**
 * Replaces `count` values, `stride` apart from `first` on, by the controls of the uniform cubic B-spline through them.
 * An open one has no curvature at its ends, so its end values stay.
 */
export function interpolateInPlace(
  values: Float64Array,
  first: number,
  stride: number,
  count: number,
  isClosed: boolean,
): void {
  const wanted = new Float64Array(count);
  for (let k = 0; k < count; k++) wanted[k] = 6 * values[first + k * stride];
  const last = first + (count - 1) * stride;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    if (isClosed) values[first] = (wanted[0] - values[last] - values[first + stride]) / 4;
    for (let k = 1, at = first + stride; k < count - 1; k++, at += stride) {
      values[at] = (wanted[k] - values[at - stride] - values[at + stride]) / 4;
    }
    if (isClosed) values[last] = (wanted[count - 1] - values[last - stride] - values[first]) / 4;
  }
}
