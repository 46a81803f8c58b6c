import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { turnToWorld, type Footprint } from '../height-field/footprint';
import { patchValue, writeBezierPatch } from '../spline/bezier-patch';
import { extractElements, findElement, type Elements } from '../spline/elements';
import type { Spline } from '../spline/spline';
import { meshBasis } from './mesh/mesh-basis';
import { cellAtPlace, type TMesh } from './mesh/t-mesh';

/** The functions of an analysis-suitable mesh. They sum to one and are independent. */
export interface TSpace {
  readonly mesh: TMesh;
  readonly elements: Elements;
}

/** Heights over the unit square. */
export interface HeightTSpline extends TSpace {
  /** One per function. */
  readonly heights: Float64Array;
  /** [elements × 16]: the same surface as Bézier patches. */
  readonly patches: Float64Array;
}

export async function spaceOf(mesh: TMesh, parallel: Parallel): Promise<TSpace> {
  const basis = meshBasis(mesh);
  await parallel.pause();
  const elements = extractElements(basis);
  await parallel.pause();
  return { mesh, elements };
}

/** The extensions of T-junctions cut some cells into several elements. */
export function cellOfElement({ mesh, elements: { boxes } }: TSpace, element: number): number {
  const at = 4 * element;
  return cellAtPlace(mesh, (boxes[at] + boxes[at + 1]) / 2, (boxes[at + 2] + boxes[at + 3]) / 2);
}

export function withHeights({ mesh, elements }: TSpace, heights: Float64Array): HeightTSpline {
  const patches = sharedFloat64(16 * elements.count);
  for (let element = 0; element < elements.count; element++) {
    writeBezierPatch(elements, element, patches, 16 * element, heights);
  }
  return { mesh, elements, heights, patches };
}

/** Where function `index` stands, from its five knots. Control points at these places make the parameters even. */
export function greville(knots: Float64Array, index: number): number {
  return (knots[5 * index + 1] + knots[5 * index + 2] + knots[5 * index + 3]) / 3;
}

export function placedTSpline({ elements: { basis }, heights }: HeightTSpline, footprint: Footprint): Spline {
  const { axes, width, depth, origin } = footprint;
  const points = new Float64Array(3 * heights.length);
  heights.forEach((height, k) => {
    points.set(
      turnToWorld(axes, [width * greville(basis.knotsU, k), depth * greville(basis.knotsV, k), height]),
      3 * k,
    );
  });
  return { ...basis, points, origin, footprint };
}

/** Writes the height under each of the local points `start` to `end` - 1 into `out`, from its beginning. */
export function tsplineHeights(
  { elements, patches }: Pick<HeightTSpline, 'elements' | 'patches'>,
  { width, depth }: Pick<Footprint, 'width' | 'depth'>,
  points: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  const { boxes } = elements;
  const scaleU = 1 / width;
  const scaleV = 1 / depth;
  for (let point = start; point < end;) {
    let u = points[3 * point] * scaleU;
    let v = points[3 * point + 1] * scaleV;
    const element = findElement(elements, u, v);
    const u0 = boxes[4 * element];
    const u1 = boxes[4 * element + 1];
    const v0 = boxes[4 * element + 2];
    const v1 = boxes[4 * element + 3];
    const perU = 1 / (u1 - u0);
    const perV = 1 / (v1 - v0);
    do {
      out[point - start] = patchValue(patches, 16 * element, (u - u0) * perU, (v - v0) * perV);
      if (++point === end) break;
      u = points[3 * point] * scaleU;
      v = points[3 * point + 1] * scaleV;
    } while (u >= u0 && u < u1 && v >= v0 && v < v1);
  }
}
