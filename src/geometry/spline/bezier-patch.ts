import type { Elements } from './elements';

/**
 * Writes the 16 Bernstein coefficients of Σ Nₖ cₖ on one element to `out` at `at`, s fastest. cₖ is
 * `values[stride × k + channel]`; without `values` it is 1, which gives the sum of the functions.
 */
export function writeBezierPatch(
  { starts, functions, rowsU, rowsV, bernstein }: Elements,
  element: number,
  out: Float64Array,
  at: number,
  values?: Float64Array,
  stride = 1,
  channel = 0,
): void {
  for (let k = 0; k < 16; k++) out[at + k] = 0;
  for (let entry = starts[element]; entry < starts[element + 1]; entry++) {
    const value = values ? values[stride * functions[entry] + channel] : 1;
    const u = 4 * rowsU[entry];
    const v = 4 * rowsV[entry];
    const u0 = value * bernstein[u];
    const u1 = value * bernstein[u + 1];
    const u2 = value * bernstein[u + 2];
    const u3 = value * bernstein[u + 3];
    for (let j = 0, to = at; j < 4; j++, to += 4) {
      const factor = bernstein[v + j];
      out[to] += factor * u0;
      out[to + 1] += factor * u1;
      out[to + 2] += factor * u2;
      out[to + 3] += factor * u3;
    }
  }
}

/** The value of such a patch, with s and t from 0 to 1. */
export function patchValue(patch: Float64Array, at: number, s: number, t: number): number {
  const r = 1 - s;
  const s0 = r * r * r;
  const s1 = 3 * r * r * s;
  const s2 = 3 * r * s * s;
  const s3 = s * s * s;
  const q = 1 - t;
  return (
    q * q * q * (s0 * patch[at] + s1 * patch[at + 1] + s2 * patch[at + 2] + s3 * patch[at + 3]) +
    3 * q * q * t * (s0 * patch[at + 4] + s1 * patch[at + 5] + s2 * patch[at + 6] + s3 * patch[at + 7]) +
    3 * q * t * t * (s0 * patch[at + 8] + s1 * patch[at + 9] + s2 * patch[at + 10] + s3 * patch[at + 11]) +
    t * t * t * (s0 * patch[at + 12] + s1 * patch[at + 13] + s2 * patch[at + 14] + s3 * patch[at + 15])
  );
}

/** Whether a patch of the functions' sum is 1 throughout, so that the surface is a plain polynomial there. */
export function isOne(patch: Float64Array, at: number): boolean {
  for (let k = 0; k < 16; k++) if (Math.abs(patch[at + k] - 1) > 1e-12) return false;
  return true;
}

/** The four cubic Bernstein polynomials at s, then their first and second derivatives along a side of this length. */
export function writeBernstein(s: number, length: number, out: Float64Array): void {
  const r = 1 - s;
  const first = 3 / length;
  const second = 6 / (length * length);
  out[0] = r * r * r;
  out[1] = 3 * r * r * s;
  out[2] = 3 * r * s * s;
  out[3] = s * s * s;
  out[4] = -first * r * r;
  out[5] = first * r * (r - 2 * s);
  out[6] = first * s * (2 * r - s);
  out[7] = first * s * s;
  out[8] = second * r;
  out[9] = second * (s - 2 * r);
  out[10] = second * (r - 2 * s);
  out[11] = second * s;
}

export function dot4(a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  return a[atA] * b[atB] + a[atA + 1] * b[atB + 1] + a[atA + 2] * b[atB + 2] + a[atA + 3] * b[atB + 3];
}
