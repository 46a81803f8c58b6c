/**
 * Orthogonal projection of many points onto any spline.
 *
 *     const { parameters, distances } = await closestPoints(spline, cloud.positions, { origin: cloud.origin }, parallel);
 *
 * Points may come in any order, but are fastest where neighbours follow each other.
 */
import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedCopy, sharedFloat64 } from '../../base/shared-arrays';
import { UserError } from '../../base/user-error';
import { boundsOf } from '../points/bounds';
import { buildBoxTree } from '../spatial/box-tree';
import { sortSpatially } from '../spatial/sort-spatially';
import { subtract, type Vec3 } from '../vector';
import { closestPointKernel, FEET_PER_CHUNK, type Seeds } from './closest-point.kernel';
import { extractElements, type Elements } from './elements';
import { SplineEvaluator } from './evaluate';
import { powerPatches } from './power-patches';
import type { Spline } from './spline';

export interface ClosestOptions {
  /** What the points are relative to. The default is the spline's origin. */
  readonly origin?: Vec3;
  /** [count × 2], shared: u and v to walk downhill from. Without it, each point starts at its nearest surface sample. */
  readonly start?: Float64Array;
  /**
   * Only a point left farther off than this also tries its nearest surface sample. Without `start`, each point then
   * first walks from the foot of the one before it, which is faster for sorted points.
   */
  readonly searchBeyond?: number;
  /** The share of each distance by which it may be too large. The default is 1e-7. */
  readonly precision?: number;
  /** The spline's, where they are at hand. */
  readonly elements?: Elements;
}

/** Both arrays are shared. */
export interface Feet {
  /** [count × 2]: u and v, within the domain. */
  readonly parameters: Float64Array;
  /** [count], positive on the side of ∂u × ∂v. Past an edge, the whole distance to that edge. */
  readonly distances: Float64Array;
}

const FEWEST_SEEDS = 4096;

/** `points` is [count × 3] and shared. */
export async function closestPoints(
  spline: Spline,
  points: Float64Array,
  options: ClosestOptions,
  parallel: Parallel,
): Promise<Feet> {
  const { origin = spline.origin, start, searchBeyond = Infinity, precision = 1e-7 } = options;
  const { elements = extractElements(spline) } = options;
  const count = points.length / 3;
  const feet = { parameters: sharedFloat64(2 * count), distances: sharedFloat64(count) };
  const seeds = start && searchBeyond === Infinity ? undefined : await sowSeeds(spline, elements, parallel);
  const patches = count > elements.count ? await powerPatches(spline, elements, parallel) : undefined;
  const args = { spline, elements, points, shift: subtract(origin, spline.origin), start, seeds, searchBeyond };
  await parallel.forEach(
    closestPointKernel,
    { ...args, ...feet, patches, precision },
    chunkCount(count, FEET_PER_CHUNK),
  );
  return feet;
}

/** Some in every element, and more in large ones, so that they follow both the detail and the extent. */
async function sowSeeds(spline: Spline, elements: Elements, parallel: Parallel): Promise<Seeds> {
  const evaluator = new SplineEvaluator(spline, elements);
  const [u0, u1, v0, v1] = spline.domain;
  const acrossDomain = Math.sqrt(Math.max(FEWEST_SEEDS, elements.count));
  const fewest = elements.count > 100_000 ? 1 : elements.count > 2000 ? 2 : 3;
  const [places, positions]: number[][] = [[], []];
  const sow = (element: number): void => {
    const [left, right, low, high] = elements.boxes.subarray(4 * element, 4 * element + 4);
    const columns = Math.max(fewest, Math.round((acrossDomain * (right - left)) / (u1 - u0)));
    const rows = Math.max(fewest, Math.round((acrossDomain * (high - low)) / (v1 - v0)));
    for (let k = 0; k < columns * rows; k++) {
      const u = left + ((right - left) * ((k % columns) + 0.5)) / columns;
      const v = low + ((high - low) * (Math.floor(k / columns) + 0.5)) / rows;
      if (!evaluator.evaluateIn(element, u, v)) continue;
      places.push(u, v);
      positions.push(evaluator.point[0], evaluator.point[1], evaluator.point[2]);
    }
  };
  const sowAll = (first: number, end: number): void => {
    for (let element = first; element < end; element++) sow(element);
  };
  await inChunks(parallel, elements.count, sowAll, 2048);
  if (places.length === 0) throw new UserError('The surface is empty throughout its domain. Fit the scan again.');
  const unsorted = sharedCopy(positions);
  const { points, order } = await sortSpatially(
    unsorted,
    { box: await boundsOf(unsorted, parallel), axes: 3 },
    parallel,
  );
  const parameters = sharedFloat64(places.length);
  for (let k = 0; k < places.length; k++) parameters[k] = places[2 * order[k >> 1] + (k & 1)];
  return { tree: await buildBoxTree(points, parallel), parameters };
}
