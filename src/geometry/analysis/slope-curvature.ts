import type { Parallel } from '../../base/parallel';
import { UNIT_AXES, type Footprint } from '../height-field/footprint';
import type { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { cross, dot, length, scale, type Vec3 } from '../vector';
import { outwardSign } from './pixel-view';
import { planGrid, visitCells } from './plan-raster';
import type { Raster } from './raster';
import { meanLengths } from './sheets';

export interface LocalShape {
  /** In degrees from level, 0 to 90. */
  readonly slope: number;
  /** Positive where the surface bulges towards ∂u × ∂v: on a hilltop, or on the outside of a tube. */
  readonly mean: number;
  readonly gaussian: number;
}

export type ShapeMaps = Readonly<Record<keyof LocalShape, Raster<Float32Array>>>;

/** From the two fundamental forms at the evaluator's last place, which must be of order 2. `rise` multiplies z. */
export function localShape({ du, dv, duu, duv, dvv }: SplineEvaluator, up: Vec3, rise = 1): LocalShape {
  const [a, b, aa, ab, bb] = [du, dv, duu, duv, dvv].map((vector): Vec3 => [vector[0], vector[1], rise * vector[2]]);
  const area = length(cross(a, b));
  const normal = scale(cross(a, b), 1 / area);
  const [l, m, n] = [dot(aa, normal), dot(ab, normal), dot(bb, normal)];
  return {
    slope: (180 / Math.PI) * Math.atan2(length(cross(normal, up)), Math.abs(dot(normal, up))),
    mean: (2 * dot(a, b) * m - dot(b, b) * l - dot(a, a) * n) / (2 * area * area),
    gaussian: (l * n - m * m) / (area * area),
  };
}

/** Over a height field's plan, or over any other surface laid flat. `rise` is one unit of z in units of x and y. */
export async function shapeMaps(
  spline: Spline,
  cellSize: number | 'auto',
  rise: number,
  parallel: Parallel,
): Promise<ShapeMaps> {
  const laidFlat = { ...spline, footprint: spline.footprint ?? flatFootprint(spline) };
  const grid = planGrid(laidFlat, cellSize);
  const [slope, mean, gaussian] = [0, 1, 2].map(() => ({
    ...grid,
    values: new Float32Array(grid.columns * grid.rows).fill(NaN),
  }));
  const sign = outwardSign([spline]);
  const keep = (cell: number, evaluator: SplineEvaluator): void => {
    const shape = localShape(evaluator, laidFlat.footprint.axes[2], rise);
    slope.values[cell] = shape.slope;
    mean.values[cell] = sign * shape.mean;
    gaussian.values[cell] = shape.gaussian;
  };
  await visitCells(laidFlat, grid, { trim: true, order: 2 }, keep, parallel);
  return { slope, mean, gaussian };
}

function flatFootprint(spline: Spline): Footprint {
  const [width, depth] = meanLengths(spline);
  return { origin: [0, 0, 0], axes: [UNIT_AXES.x, UNIT_AXES.y, UNIT_AXES.z], width, depth };
}
