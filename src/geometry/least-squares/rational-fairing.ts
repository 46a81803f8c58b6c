import { dot4, writeBernstein } from '../spline/bezier-patch';
import type { Elements } from '../spline/elements';

/** Gauss's three places on [0, 1], each as the Bernstein polynomials and their derivatives there. */
const PLACES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)].map((s) => {
  const values = new Float64Array(12);
  writeBernstein(s, 1, values);
  return values;
});
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/** Per entry, and last for their sum: the derivatives by ss, st, tt, s and t, then the value. */
let terms = new Float64Array(0);

/** Adds the fairing of an element's functions over their sum, which is no polynomial, to its lower triangle. */
export function addRationalFairing(
  elements: Omit<Elements, 'basis'>,
  element: number,
  stiffness: Float64Array,
  values: Float64Array,
): void {
  const first = elements.starts[element];
  const end = 6 * (elements.starts[element + 1] - first);
  if (terms.length < end + 6) terms = new Float64Array(2 * end + 6);
  for (let place = 0; place < 9; place++) {
    const [i, j] = [place % 3, Math.floor(place / 3)];
    differentiate(elements, first, end, PLACES[i], PLACES[j]);
    if (!(terms[end + 5] > 0)) continue;
    divide(end);
    const weight = WEIGHTS[i] * WEIGHTS[j];
    for (let a = 0, to = 0; a < end; a += 6) {
      const ss = weight * stiffness[0] * terms[a];
      const st = weight * stiffness[1] * terms[a + 1];
      const tt = weight * stiffness[2] * terms[a + 2];
      const s = weight * stiffness[3] * terms[a + 3];
      const t = weight * stiffness[4] * terms[a + 4];
      for (let b = 0; b <= a; b += 6) {
        values[to++] += ss * terms[b] + st * terms[b + 1] + tt * terms[b + 2] + s * terms[b + 3] + t * terms[b + 4];
      }
    }
  }
}

function differentiate(
  { rowsU, rowsV, bernstein }: Omit<Elements, 'basis'>,
  first: number,
  end: number,
  alongU: Float64Array,
  alongV: Float64Array,
): void {
  for (let k = 0; k < 6; k++) terms[end + k] = 0;
  for (let at = 0, entry = first; at < end; at += 6, entry++) {
    const u0 = dot4(bernstein, 4 * rowsU[entry], alongU, 0);
    const u1 = dot4(bernstein, 4 * rowsU[entry], alongU, 4);
    const v0 = dot4(bernstein, 4 * rowsV[entry], alongV, 0);
    const v1 = dot4(bernstein, 4 * rowsV[entry], alongV, 4);
    terms[at] = dot4(bernstein, 4 * rowsU[entry], alongU, 8) * v0;
    terms[at + 1] = u1 * v1;
    terms[at + 2] = u0 * dot4(bernstein, 4 * rowsV[entry], alongV, 8);
    terms[at + 3] = u1 * v0;
    terms[at + 4] = u0 * v1;
    terms[at + 5] = u0 * v0;
    for (let k = 0; k < 6; k++) terms[end + k] += terms[at + k];
  }
}

/** The quotient rule. */
function divide(sum: number): void {
  const inverse = 1 / terms[sum + 5];
  for (let at = 0; at < sum; at += 6) {
    const value = terms[at + 5] * inverse;
    const s = (terms[at + 3] = (terms[at + 3] - value * terms[sum + 3]) * inverse);
    const t = (terms[at + 4] = (terms[at + 4] - value * terms[sum + 4]) * inverse);
    terms[at] = (terms[at] - 2 * s * terms[sum + 3] - value * terms[sum]) * inverse;
    terms[at + 1] = (terms[at + 1] - s * terms[sum + 4] - t * terms[sum + 3] - value * terms[sum + 1]) * inverse;
    terms[at + 2] = (terms[at + 2] - 2 * t * terms[sum + 4] - value * terms[sum + 2]) * inverse;
  }
}
