import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat32, sharedFloat64 } from '../../base/shared-arrays';
import { UNIT_AXES } from '../height-field/footprint';
import type { Fit } from '../inspect/fit';
import type { PointCloud } from '../points/point-cloud';
import { boundsOf } from '../points/bounds';
import { gather, spreadIndices } from '../points/rearrange';
import { sortSpatially } from '../spatial/sort-spatially';
import { closestPoints, type Feet } from '../spline/closest-point';
import { extractElements } from '../spline/elements';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import type { FreeSurface } from '../spline/surface';
import { subtract } from '../vector';
import { sortedBlocks } from './blocks';
import { FLATTENED } from './ring';
import { evenGrid, meanRowArea, meanSteps } from './tube-grid';

/** Every point has its place on the surface. Its frame only shifts, and its points are the scan's own, in order. */
export interface TubeFit extends Fit {
  readonly surface: FreeSurface;
  readonly places: Float32Array;
}

/** A foot within this share of the radius is taken as the nearest: no two walls are expected to be closer. */
const NEAR = 0.025;

export interface TubeSize {
  /** The mean length round the tube, and along it. */
  readonly girth: number;
  readonly length: number;
  /** It encloses next to nothing: both of its sides lie on one sheet. */
  readonly isFlattened: boolean;
}

export function tubeSize(spline: Spline): TubeSize {
  const grid = evenGrid(new SplineEvaluator(spline), 64, 33);
  const { around, along } = meanSteps(grid);
  const [girth, length] = [around, along].map((steps) => steps.reduce((sum, step) => sum + step));
  return { girth, length, isFlattened: meanRowArea(grid) < FLATTENED * girth ** 2 };
}

export function nearEnough({ girth }: TubeSize): number {
  return (NEAR * girth) / (2 * Math.PI);
}

/** Projects every point orthogonally onto the surface. */
export async function parameterize(
  surface: FreeSurface,
  { positions, origin }: Pick<PointCloud, 'positions' | 'origin'>,
  parallel: Parallel,
): Promise<TubeFit> {
  const { spline } = surface;
  const [u0, u1, v0, v1] = spline.domain;
  const count = positions.length / 3;
  const [residuals, places] = [sharedFloat64(count), sharedFloat32(2 * count)];
  const options = {
    origin,
    precision: 1e-5,
    elements: extractElements(spline),
    searchBeyond: nearEnough(tubeSize(spline)),
  };
  for await (const { first, points, order } of sortedBlocks(positions, parallel)) {
    const { parameters, distances } = await closestPoints(spline, points, options, parallel);
    await inChunks(parallel, order.length, (start, end) => {
      for (let k = start; k < end; k++) {
        const i = first + order[k];
        residuals[i] = distances[k];
        places[2 * i] = (parameters[2 * k] - u0) / (u1 - u0);
        places[2 * i + 1] = (parameters[2 * k + 1] - v0) / (v1 - v0);
      }
    });
  }
  const frame = { origin, axes: [UNIT_AXES.x, UNIT_AXES.y, UNIT_AXES.z] as const };
  return { surface, measure: 'orthogonal', frame, points: positions, residuals, places };
}

/** Some of a fit's points, sorted and relative to the surface's origin, with their feet. */
export async function drawSample(
  fit: TubeFit,
  most: number,
  parallel: Parallel,
): Promise<{ points: Float64Array; feet: Feet }> {
  const indices = spreadIndices(fit.residuals.length, most);
  const drawn = await gather(fit.points, indices, parallel, subtract(fit.surface.spline.origin, fit.frame.origin));
  const { points, order } = await sortSpatially(drawn, { box: await boundsOf(drawn, parallel), axes: 3 }, parallel);
  const feet = { parameters: sharedFloat64(2 * order.length), distances: sharedFloat64(order.length) };
  order.forEach((from, k) => {
    const i = indices[from];
    feet.parameters[2 * k] = fit.places[2 * i];
    feet.parameters[2 * k + 1] = fit.places[2 * i + 1];
    feet.distances[k] = fit.residuals[i];
  });
  return { points, feet };
}

export function spreadOf(distances: Float64Array): { rms: number; max: number } {
  let [squares, max] = [0, 0];
  for (let i = 0; i < distances.length; i++) {
    squares += distances[i] ** 2;
    if (Math.abs(distances[i]) > max) max = Math.abs(distances[i]);
  }
  return { rms: Math.sqrt(squares / distances.length), max };
}
