/** The normal equations of one bicubic patch (the paper's Eq. 2), in powers of x and y. */

/** How firmly a term is held at zero, by its degree. Planes go all but free. */
const FIRMNESS = [1e-9, 1e-6, 0.1, 1, 1, 1, 1];
/**
 * Sixteen coefficients follow a handful of points wherever they lie, which the connected surface, with about one control
 * point for each patch, cannot. So patches of fewer points than this are stiff.
 */
export const FEW_POINTS = 48;
const STIFF = 0.1;
/** For patches with wide gaps, and for all others. Both are in points, like STIFF. */
const LIGHT = 1e-3;
const NEGLIGIBLE = 1e-10;

/** Writes the Cholesky factor [16 × 16], with its diagonal inverted, from the sums of xᵃyᵇ. */
export function factorPatch(sums: Float64Array, isCovered: boolean, factor: Float64Array): void {
  const count = sums[0];
  const stiffness = count < FEW_POINTS ? STIFF : isCovered ? NEGLIGIBLE : LIGHT;
  for (let i = 0; i < 16; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = sums[(i & 3) + (j & 3) + 7 * ((i >> 2) + (j >> 2))];
      for (let k = 0; k < j; k++) sum -= factor[16 * i + k] * factor[16 * j + k];
      if (j < i) factor[16 * i + j] = sum * factor[17 * j];
      else {
        const held = i === 0 ? Number(count === 0) : stiffness * FIRMNESS[(i & 3) + (i >> 2)];
        factor[17 * i] = 1 / Math.sqrt(Math.max(sum + held, 1e-11 * count));
      }
    }
  }
}

/**
 * Solves for one coordinate. The forward pass leaves orthogonal terms, whose squares are what each takes off the sum of
 * the squared errors: it returns that of the terms with at least this `power` of x or of y.
 */
export function solvePatch(
  factor: Float64Array,
  sums: Float64Array,
  from: number,
  out: Float64Array,
  at: number,
  power: number,
): number {
  let detail = 0;
  for (let i = 0; i < 16; i++) {
    let sum = sums[from + i];
    for (let k = 0; k < i; k++) sum -= factor[16 * i + k] * out[at + k];
    out[at + i] = sum * factor[17 * i];
    if ((i & 3) >= power || i >> 2 >= power) detail += out[at + i] * out[at + i];
  }
  for (let i = 15; i >= 0; i--) {
    const own = (out[at + i] *= factor[17 * i]);
    for (let k = 0; k < i; k++) out[at + k] -= factor[16 * i + k] * own;
  }
  return detail;
}
