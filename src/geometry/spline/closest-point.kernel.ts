import { chunkRange, defineKernel } from '../../base/parallel';
import type { BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import type { Vec3 } from '../vector';
import type { Elements } from './elements';
import { SplineEvaluator } from './evaluate';
import { FootFinder } from './foot-finder';
import { PowerEvaluator } from './power-patches';
import type { Spline } from './spline';

export const FEET_PER_CHUNK = 8192;

/** Places on a surface to start from. */
export interface Seeds {
  readonly tree: BoxTree;
  /** [count × 2], in the tree's order. */
  readonly parameters: Float64Array;
}

interface Args {
  readonly spline: Spline;
  readonly elements: Elements;
  readonly patches?: Float64Array;
  readonly precision: number;
  readonly points: Float64Array;
  /** From the points' origin to the spline's. */
  readonly shift: Vec3;
  readonly start?: Float64Array;
  readonly seeds?: Seeds;
  readonly searchBeyond: number;
  readonly parameters: Float64Array;
  readonly distances: Float64Array;
}

export const closestPointKernel = defineKernel<Args>('spline/closest-point', (args, chunk) => {
  const { spline, elements, patches, points, shift, start, seeds, searchBeyond, parameters, distances } = args;
  const finder = new FootFinder(
    patches ? new PowerEvaluator(spline, elements, patches) : new SplineEvaluator(spline, elements),
    args.precision,
  );
  const search = seeds && new NeighbourSearch(seeds.tree, 1, 3);
  const keep = (i: number): void => {
    parameters[2 * i] = finder.u;
    parameters[2 * i + 1] = finder.v;
    distances[i] = finder.distance;
  };
  const [first, end] = chunkRange(chunk, distances.length, FEET_PER_CHUNK);
  for (let i = first; i < end; i++) {
    const x = points[3 * i] + shift[0];
    const y = points[3 * i + 1] + shift[1];
    const z = points[3 * i + 2] + shift[2];
    const hasStart = start !== undefined || (i > first && searchBeyond < Infinity);
    if (hasStart) {
      if (start) finder.find(x, y, z, start[2 * i], start[2 * i + 1]);
      else finder.find(x, y, z, parameters[2 * i - 2], parameters[2 * i - 1]);
      keep(i);
      if (Math.abs(finder.distance) <= searchBeyond) continue;
    }
    if (!search) continue;
    search.find(x, y, z);
    const seed = 2 * search.indices[0];
    finder.find(x, y, z, seeds.parameters[seed], seeds.parameters[seed + 1]);
    if (!hasStart || Math.abs(finder.distance) < Math.abs(distances[i])) keep(i);
  }
});
