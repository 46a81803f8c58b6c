import { columnSums, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { nearestSquares } from '../inspect/deviation';
import type { Weight } from '../projection/weights';
import { curveThrough, sampleCurve, type LayerCurves } from './layer-curves';
import { projectAlong } from './project-along';
import type { Point } from './ring';

export interface ProjectedCurves {
  readonly curves: LayerCurves;
  /** The paper's measure: the RMS distance from the curves' samples to their nearest data points. */
  readonly before: number;
  readonly after: number;
}

/** §3.5: one round of sampling the curves, projecting within each layer's plane, and interpolating again. */
export async function projectCurves(
  { frame, curves }: LayerCurves,
  weight: Weight,
  parallel: Parallel,
): Promise<ProjectedCurves> {
  const count = curves.reduce((sum, { controls }) => sum + controls.length, 0);
  const [starts, directions] = [sharedFloat64(3 * count), sharedFloat64(3 * count)];
  let ray = 0;
  for (const { height, controls } of curves) {
    const { points, normals } = sampleCurve(controls, controls.length);
    for (let k = 0; k < points.length; k++, ray++) {
      starts.set([points[k][0], points[k][1], height], 3 * ray);
      directions.set(normals[k], 3 * ray);
    }
    await parallel.pause();
  }
  const distances = await projectAlong(frame, { starts, directions }, weight, parallel);
  const measure = async (): Promise<number> => {
    const squares = await nearestSquares(frame.sample, starts, 3, parallel);
    const onData = squares.filter((_, k) => !Number.isNaN(distances[k]));
    return Math.sqrt(columnSums(onData, 1)[0] / (onData.length || 1));
  };
  const before = await measure();
  for (let at = 0; at < starts.length; at++) starts[at] += (distances[Math.floor(at / 3)] || 0) * directions[at];
  const moved = [];
  ray = 0;
  for (const { height, controls } of curves) {
    const ring = controls.map((_, k): Point => [starts[3 * (ray + k)], starts[3 * (ray + k) + 1]]);
    moved.push({ height, controls: curveThrough(ring, ring.length) });
    ray += ring.length;
    await parallel.pause();
  }
  return { curves: { frame, curves: moved }, before, after: await measure() };
}
