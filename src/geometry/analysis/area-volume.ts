import type { Parallel } from '../../base/parallel';
import { forEachCell, type CellVisitor } from '../export/cells';
import { DataMask } from '../export/data-mask';
import type { Axis } from '../export/nurbs';
import { SplineEvaluator } from '../spline/evaluate';
import { knotLines } from '../spline/extraction/knot-lines';
import type { Spline } from '../spline/spline';
import { add, cross, dot, length, pointAt, scale, ZERO, type Vec3 } from '../vector';

/** Over where the scan has data. */
export interface AreaVolume {
  readonly area: number;
  /** Seen along the up axis. */
  readonly planArea: number;
  /** Between the surface and the base level, where the surface is the higher, and where it is the lower. */
  readonly above: number;
  readonly below: number;
}

/** Gauss-Legendre on [0, 1], exact to degree 5: place and weight. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
] as const;
/** The volumes' integrands have a kink at the base level, which only small cells can follow. */
const CELLS_ACROSS = 96;

/** `base` is a height along a height field's up axis, or else along z. `rise` is one unit of z in units of x and y. */
export async function areaAndVolume(
  spline: Spline,
  base: number,
  rise: number,
  parallel: Parallel,
): Promise<AreaVolume> {
  const up = spline.footprint?.axes[2] ?? [0, 0, 1];
  const lift = dot(spline.origin, up) - base;
  const sums = { area: 0, planArea: 0, above: 0, below: 0 };
  const addUp = (point: Vec3, normal: Vec3): void => {
    const plan = Math.abs(dot(normal, up));
    const height = rise * (lift + dot(point, up));
    sums.area += length([rise * normal[0], rise * normal[1], normal[2]]);
    sums.planArea += plan;
    sums[height > 0 ? 'above' : 'below'] += plan * Math.abs(height);
  };
  await integrate(spline, addUp, parallel);
  return sums;
}

/** Of a whole tube, by the divergence theorem, with each end closed by a fan from the middle of its rim. */
export async function enclosedVolume(spline: Spline, parallel: Parallel): Promise<number> {
  let flux = 0;
  await integrate({ ...spline, support: undefined }, (point, normal) => (flux += dot(point, normal)), parallel);
  return Math.abs(flux + capFlux(spline, spline.domain[3]) - capFlux(spline, spline.domain[2])) / 3;
}

/** Each sample's normal is as long as the area that it stands for. */
function integrate(spline: Spline, take: (point: Vec3, normal: Vec3) => void, parallel: Parallel): Promise<void> {
  const evaluator = new SplineEvaluator(spline);
  const { point, du, dv } = evaluator;
  const { domain } = spline;
  const split: CellVisitor<Axis | undefined> = (_, u0, u1, v0, v1) =>
    CELLS_ACROSS * (u1 - u0) > domain[1] - domain[0]
      ? 0
      : CELLS_ACROSS * (v1 - v0) > domain[3] - domain[2]
        ? 1
        : undefined;
  const visit: CellVisitor<void> = (element, u0, u1, v0, v1) => {
    for (const [s, across] of GAUSS) {
      for (const [t, along] of GAUSS) {
        evaluator.evaluateIn(element, u0 + s * (u1 - u0), v0 + t * (v1 - v0), 1);
        take(pointAt(point, 0), scale(cross(pointAt(du, 0), pointAt(dv, 0)), across * along * (u1 - u0) * (v1 - v0)));
      }
    }
  };
  return forEachCell(evaluator.elements, new DataMask(spline), { split, visit }, parallel);
}

function capFlux(spline: Spline, v: number): number {
  const evaluator = new SplineEvaluator(spline);
  const lines = knotLines(spline.knotsU, spline.domain[0], spline.domain[1]);
  let [middle, area] = [ZERO, ZERO];
  for (let span = 1; span < lines.length; span++) {
    const width = lines[span] - lines[span - 1];
    for (const [s, weight] of GAUSS) {
      evaluator.evaluate(lines[span - 1] + s * width, v, 1);
      const point = pointAt(evaluator.point, 0);
      middle = add(middle, scale(point, (weight * width) / (spline.domain[1] - spline.domain[0])));
      area = add(area, scale(cross(point, pointAt(evaluator.du, 0)), (weight * width) / 2));
    }
  }
  return dot(middle, area);
}
