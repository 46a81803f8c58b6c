import { sharedFloat64 } from '../../base/shared-arrays';
import { dot4 } from '../spline/bezier-patch';
import { findElement } from '../spline/elements';
import { greville, type HeightTSpline, type TSpace } from './height-tspline';

/**
 * The control heights of a surface in another space: the very same surface if that space is finer, and otherwise a
 * guess. On an analysis-suitable mesh, each is the blossom of any piece under its function at that function's three
 * inner knots (Beirão da Veiga, Buffa, Cho and Sangalli 2012), so nothing needs solving.
 */
export function transferHeights({ elements, patches, heights: own }: HeightTSpline, to: TSpace): Float64Array {
  if (to.elements === elements) return own;
  const { knotsU, knotsV } = to.elements.basis;
  const heights = sharedFloat64(to.elements.functionCount);
  const [alongU, alongV] = [new Float64Array(4), new Float64Array(4)];
  for (let k = 0; k < heights.length; k++) {
    const element = findElement(elements, greville(knotsU, k), greville(knotsV, k));
    writeBlossom(knotsU, 5 * k + 1, elements.boxes, 4 * element, alongU);
    writeBlossom(knotsV, 5 * k + 1, elements.boxes, 4 * element + 2, alongV);
    for (let j = 0; j < 4; j++) heights[k] += alongV[j] * dot4(patches, 16 * element + 4 * j, alongU, 0);
  }
  return heights;
}

/** Gives each element the value that another space has at its middle. */
export function transferPerElement(
  values: Float64Array,
  from: TSpace,
  { elements: { count, boxes } }: TSpace,
): Float64Array {
  const middle = (at: number): number => (boxes[at] + boxes[at + 1]) / 2;
  return new Float64Array(count).map(
    (_, element) => values[findElement(from.elements, middle(4 * element), middle(4 * element + 2))],
  );
}

/** Of the four Bernstein polynomials on the interval at `side`, at three knots. */
function writeBlossom(knots: Float64Array, at: number, boxes: Float64Array, side: number, out: Float64Array): void {
  const length = boxes[side + 1] - boxes[side];
  const a = (knots[at] - boxes[side]) / length;
  const b = (knots[at + 1] - boxes[side]) / length;
  const c = (knots[at + 2] - boxes[side]) / length;
  out[0] = (1 - a) * (1 - b) * (1 - c);
  out[1] = a * (1 - b) * (1 - c) + (1 - a) * b * (1 - c) + (1 - a) * (1 - b) * c;
  out[2] = a * b * (1 - c) + a * (1 - b) * c + (1 - a) * b * c;
  out[3] = a * b * c;
}
