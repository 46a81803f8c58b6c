/** Bicubics have 16 coefficients, the first direction fastest: Bernstein's, or those of powers over [-1, 1]². */

const TO_BERNSTEIN = Float64Array.of(3, -3, 3, -3, 3, -1, -1, 3, 3, 1, -1, -3, 3, 3, 3, 3).map((part) => part / 3);
const TO_POWERS = Float64Array.of(1, 3, 3, 1, -3, -3, 3, 3, 3, -3, -3, 3, -1, 3, -3, 1).map((part) => part / 8);

/** Both work in place. */
export const toBernstein = (patch: Float64Array, at: number): void => convert(TO_BERNSTEIN, patch, at);
export const toPowers = (patch: Float64Array, at: number): void => convert(TO_POWERS, patch, at);

function convert(matrix: Float64Array, patch: Float64Array, at: number): void {
  for (let k = 0; k < 4; k++) convertLine(matrix, patch, at + 4 * k, 1);
  for (let k = 0; k < 4; k++) convertLine(matrix, patch, at + k, 4);
}

function convertLine(matrix: Float64Array, patch: Float64Array, at: number, stride: number): void {
  const a = patch[at];
  const b = patch[at + stride];
  const c = patch[at + 2 * stride];
  const d = patch[at + 3 * stride];
  for (let k = 0; k < 4; k++) {
    patch[at + k * stride] = matrix[4 * k] * a + matrix[4 * k + 1] * b + matrix[4 * k + 2] * c + matrix[4 * k + 3] * d;
  }
}
