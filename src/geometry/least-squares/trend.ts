import type { Elements } from '../spline/elements';
import type { ElementMoments } from './moments';
import { momentWidth, PLACE_MOMENTS } from './moments.kernel';

/** The height at u = v = 0, and its rise per unit of u and of v. */
export type Plane = readonly [level: number, perU: number, perV: number];

const WIDTH = momentWidth(1);

/** The least-squares plane of one channel's moments. */
export function trendOf({ boxes, count }: Elements, { sums }: ElementMoments): Plane {
  let [w, u, v, uu, uv, vv, z, zu, zv] = new Array<number>(9).fill(0);
  for (let element = 0, at = 0; element < count; element++, at += WIDTH) {
    const [cu, hu, cv, hv] = centreAndHalves(boxes, element);
    const sumU = cu * sums[at] + hu * sums[at + 1];
    const sumV = cv * sums[at] + hv * sums[at + 7];
    w += sums[at];
    u += sumU;
    v += sumV;
    uu += cu * sumU + hu * (cu * sums[at + 1] + hu * sums[at + 2]);
    uv += cv * sumU + hv * (cu * sums[at + 7] + hu * sums[at + 8]);
    vv += cv * sumV + hv * (cv * sums[at + 7] + hv * sums[at + 14]);
    z += sums[at + PLACE_MOMENTS];
    zu += cu * sums[at + PLACE_MOMENTS] + hu * sums[at + PLACE_MOMENTS + 1];
    zv += cv * sums[at + PLACE_MOMENTS] + hv * sums[at + PLACE_MOMENTS + 4];
  }
  if (!(w > 0)) return [0, 0, 0];
  [uu, uv, vv, zu, zv] = [uu - (u * u) / w, uv - (u * v) / w, vv - (v * v) / w, zu - (z * u) / w, zv - (z * v) / w];
  const determinant = uu * vv - uv * uv;
  const isSpread = determinant > 1e-10 * uu * vv && Math.min(uu, vv) > 1e-12 * w;
  const [perU, perV] = isSpread ? [(zu * vv - zv * uv) / determinant, (zv * uu - zu * uv) / determinant] : [0, 0];
  return [(z - perU * u - perV * v) / w, perU, perV];
}

/** Turns the moments into those of the samples' heights above `plane`. */
export function removeTrend({ boxes, count }: Elements, { sums }: ElementMoments, plane: Plane): void {
  for (let element = 0, at = 0; element < count; element++, at += WIDTH) {
    const [cu, hu, cv, hv] = centreAndHalves(boxes, element);
    const [level, perX, perY] = [plane[0] + plane[1] * cu + plane[2] * cv, plane[1] * hu, plane[2] * hv];
    const values = at + PLACE_MOMENTS;
    const before = level * sums[values] + perX * sums[values + 1] + perY * sums[values + 4];
    for (let k = 0; k < 16; k++) {
      const place = at + 7 * (k >> 2) + (k & 3);
      sums[values + k] -= level * sums[place] + perX * sums[place + 1] + perY * sums[place + 7];
    }
    const after = level * sums[values] + perX * sums[values + 1] + perY * sums[values + 4];
    sums[values + 16] = Math.max(sums[values + 16] - before - after, 1e-15 * sums[values + 16]);
  }
}

function centreAndHalves(boxes: Float64Array, element: number): [number, number, number, number] {
  const at = 4 * element;
  const halfU = (boxes[at + 1] - boxes[at]) / 2;
  const halfV = (boxes[at + 3] - boxes[at + 2]) / 2;
  return [boxes[at] + halfU, halfU, boxes[at + 2] + halfV, halfV];
}
