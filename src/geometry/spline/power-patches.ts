import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { isOne, writeBezierPatch } from './bezier-patch';
import { findElement, type Elements } from './elements';
import type { Spline } from './spline';

const MOST_ELEMENTS = 100_000;

/**
 * [elements × 3 × 16], shared: x, y and z on each element in powers of s and t, s fastest. Undefined for a spline whose
 * functions do not sum to one, or that has too many elements to keep.
 */
export async function powerPatches(
  spline: Spline,
  elements: Elements,
  parallel: Parallel,
): Promise<Float64Array | undefined> {
  if (elements.count > MOST_ELEMENTS) return undefined;
  const patches = sharedFloat64(48 * elements.count);
  let isPolynomial = true;
  const write = (first: number, end: number): void => {
    for (let element = first; element < end && isPolynomial; element++) {
      writeBezierPatch(elements, element, patches, 48 * element);
      isPolynomial = isOne(patches, 48 * element);
      for (let axis = 0, at = 48 * element; axis < 3; axis++, at += 16) {
        writeBezierPatch(elements, element, patches, at, spline.points, 3, axis);
        for (let k = 0; k < 4; k++) toPowers(patches, at + 4 * k, 1);
        for (let k = 0; k < 4; k++) toPowers(patches, at + k, 4);
      }
    }
  };
  await inChunks(parallel, elements.count, write, 8192);
  return isPolynomial ? patches : undefined;
}

function toPowers(values: Float64Array, at: number, stride: number): void {
  const first = values[at + stride] - values[at];
  const second = values[at + 2 * stride] - values[at + stride];
  const third = values[at + 3 * stride] - values[at + 2 * stride];
  values[at + stride] = 3 * first;
  values[at + 2 * stride] = 3 * (second - first);
  values[at + 3 * stride] = third - 2 * second + first;
}

/** What `SplineEvaluator` gives at order 2, for places within the domain, in much less time. */
export class PowerEvaluator {
  readonly point = new Float64Array(3);
  readonly du = new Float64Array(3);
  readonly dv = new Float64Array(3);
  readonly duu = new Float64Array(3);
  readonly duv = new Float64Array(3);
  readonly dvv = new Float64Array(3);
  private element = 0;

  constructor(
    readonly spline: Spline,
    private readonly elements: Elements,
    private readonly patches: Float64Array,
  ) {}

  evaluate(u: number, v: number): true {
    const { elements, patches } = this;
    const { boxes } = elements;
    let box = 4 * this.element;
    if (!(u >= boxes[box] && u < boxes[box + 1] && v >= boxes[box + 2] && v < boxes[box + 3])) {
      box = 4 * (this.element = findElement(elements, u, v));
    }
    const perU = 1 / (boxes[box + 1] - boxes[box]);
    const perV = 1 / (boxes[box + 3] - boxes[box + 2]);
    const s = (u - boxes[box]) * perU;
    const t = (v - boxes[box + 2]) * perV;
    for (let axis = 0; axis < 3; axis++) {
      let value = 0;
      let byS = 0;
      let bySS = 0;
      let byT = 0;
      let byST = 0;
      let halfByTT = 0;
      // Horner's rule in t, over rows that are cubics in s.
      for (let row = 3, at = 12 * box + 16 * axis + 12; row >= 0; row--, at -= 4) {
        const cubic = s * patches[at + 3];
        const square = patches[at + 2];
        halfByTT = halfByTT * t + byT;
        byT = byT * t + value;
        byST = byST * t + byS;
        value = value * t + (patches[at] + s * (patches[at + 1] + s * (square + cubic)));
        byS = byS * t + (patches[at + 1] + s * (2 * square + 3 * cubic));
        bySS = bySS * t + (2 * square + 6 * cubic);
      }
      this.point[axis] = value;
      this.du[axis] = byS * perU;
      this.dv[axis] = byT * perV;
      this.duu[axis] = bySS * perU * perU;
      this.duv[axis] = byST * perU * perV;
      this.dvv[axis] = 2 * halfByTT * perV * perV;
    }
    return true;
  }
}
