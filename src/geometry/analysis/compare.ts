import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat32, sharedFloat64 } from '../../base/shared-arrays';
import { DataMask } from '../export/data-mask';
import { UNIT_AXES } from '../height-field/footprint';
import type { Fit } from '../inspect/fit';
import type { PointCloud } from '../points/point-cloud';
import { gather, indicesWhere } from '../points/rearrange';
import { extractElements } from '../spline/elements';
import { splineOf, type Surface } from '../spline/surface';
import { closestPoints, type Feet } from '../spline/closest-point';
import type { Spline } from '../spline/spline';
import { sortedPoints } from '../spatial/sort-spatially';
import { subtract } from '../vector';
import { OFFSETS_PER_CHUNK, pastEdgeKernel, verticalOffsetKernel } from './compare.kernel';
import { outwardSign } from './pixel-view';

export type Measure = 'vertical' | 'orthogonal';

/**
 * A fit for each surface, of the points that are nearest to it. Points beside a surface, or over a part where its own
 * scan had no data, are in none of them. `vertical` needs height fields.
 */
export async function compareScan(
  cloud: PointCloud,
  surfaces: readonly Surface[],
  measure: Measure,
  parallel: Parallel,
): Promise<Fit[]> {
  const { count, origin, box } = cloud;
  const points = await sortedPoints(cloud.positions, { box, axes: 3 }, parallel);
  const owners = new Int32Array(count).fill(-1);
  const residuals = new Float64Array(count).fill(Infinity);
  const places = new Float32Array(2 * count);
  const splines = surfaces.map(splineOf);
  const sign = outwardSign(splines);
  for (const [owner, spline] of splines.entries()) {
    const [u0, u1, v0, v1] = spline.domain;
    const { parameters, distances } = await offsets(spline, points, cloud, measure, parallel);
    const mask = new DataMask(spline);
    const [du, dv] = [mask.line(0, 0.01) - u0, mask.line(1, 0.01) - v0];
    await inChunks(parallel, count, (start, end) => {
      for (let i = start; i < end; i++) {
        const u = parameters[2 * i];
        const v = parameters[2 * i + 1];
        if (!(Math.abs(distances[i]) < Math.abs(residuals[i])) || mask.share(u - du, u + du, v - dv, v + dv) === 0)
          continue;
        owners[i] = owner;
        residuals[i] = sign * distances[i];
        places[2 * i] = (u - u0) / (u1 - u0);
        places[2 * i + 1] = (v - v0) / (v1 - v0);
      }
    });
  }
  const fits: Fit[] = [];
  for (const [owner, surface] of surfaces.entries()) {
    const own = await indicesWhere(count, (i) => owners[i] === owner, parallel);
    const kept = { residuals: sharedFloat64(own.length), places: sharedFloat32(2 * own.length) };
    await inChunks(parallel, own.length, (start, end) => {
      for (let k = start; k < end; k++) {
        kept.residuals[k] = residuals[own[k]];
        kept.places[2 * k] = places[2 * own[k]];
        kept.places[2 * k + 1] = places[2 * own[k] + 1];
      }
    });
    const frame = { origin, axes: [UNIT_AXES.x, UNIT_AXES.y, UNIT_AXES.z] as const };
    fits.push({ surface, measure, frame, points: await gather(points, own, parallel), ...kept });
  }
  return fits;
}

/** A distance is NaN for a point that is beside the surface. */
async function offsets(
  spline: Spline,
  points: Float64Array,
  { count, origin }: PointCloud,
  measure: Measure,
  parallel: Parallel,
): Promise<Feet> {
  const elements = extractElements(spline);
  const feet =
    measure === 'orthogonal'
      ? await closestPoints(spline, points, { origin, elements }, parallel)
      : { parameters: sharedFloat64(2 * count), distances: sharedFloat64(count) };
  const args = { spline, elements, points, shift: subtract(origin, spline.origin), ...feet };
  const kernel = measure === 'orthogonal' ? pastEdgeKernel : verticalOffsetKernel;
  await parallel.forEach(kernel, args, chunkCount(count, OFFSETS_PER_CHUNK));
  return feet;
}
