import type { Parallel } from '../../base/parallel';
import { median, quantileInPlace } from '../algebra/quantile';
import type { Sampling } from '../height-field/estimate-sampling';
import { diagonalOf } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { spreadIndices } from '../points/rearrange';
import { spacingAndNoise } from '../prepare/spacing-and-noise';
import { buildBoxTree, type BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { sortedPoints } from '../spatial/sort-spatially';
import { add, dot, length, pointAt, scale, subtract, type Vec3 } from '../vector';
import { thinnestDirection } from './local-normals';

/** The tip's radius, in spacings. */
const TIP = { sharpest: 0.02, bluntest: 4 };
/** Random points leave no hole whose squared radius is more than this many squared spacings. */
const WIDEST_HOLE = 6;
/** The mean size of deviations over their RMS: 0.8 for normal noise, and 1 for two sheets. */
const TWO_WALLS = 0.93;
/** The next wall may be nearer than reckoned for this share of the scan, as it is in any crease. */
const THINNER = 0.2;
const PROBES = 100;

/**
 * At a distance D, a radius R shows the points that a round tip of radius D² ÷ 2R can touch. This one slips between
 * points of this `spacing` by less than `depth`.
 */
export function radiusFor(positions: Float64Array, viewpoint: Vec3, spacing: number, depth: number): number {
  const distanceTo = (i: number): number => length(subtract(pointAt(positions, i), viewpoint));
  const distance = median(Array.from(spreadIndices(positions.length / 3, 500), distanceTo));
  const tip = spacing * Math.max(TIP.sharpest, Math.min(TIP.bluntest, (WIDEST_HOLE * spacing) / (2 * depth)));
  return tip > 0 ? distance ** 2 / (2 * tip) : distance;
}

/** About the largest radius that does not show the next wall through the holes between points. */
export async function chooseRadius(cloud: PointCloud, viewpoint: Vec3, parallel: Parallel): Promise<number> {
  const { positions, box } = cloud;
  const { spacing, noise } = await spacingAndNoise(cloud, parallel);
  const tree = await buildBoxTree(await sortedPoints(positions, { box, axes: 3 }, parallel), parallel);
  const neighbours = Math.max(96, Math.min(512, Math.round(Math.PI * ((8 * noise) / spacing) ** 2) || 0));
  // The two sides of a thin wall pass for one noisy sheet, twice as dense.
  if (deviationShape(tree, neighbours) > TWO_WALLS)
    return radiusFor(positions, viewpoint, Math.SQRT2 * spacing, 2 * noise);
  return radiusFor(positions, viewpoint, spacing, depthToNextWall(tree, { spacing, noise }, diagonalOf(box)));
}

/** Walks out along the normal both ways, in doubling steps, until something else is nearer than the wall it left. */
function depthToNextWall(tree: BoxTree, { spacing, noise }: Sampling, farthest: number): number {
  const { points } = tree;
  const [patch, nearest] = [48, 1].map((count) => new NeighbourSearch(tree, count, 3));
  const depths = Float64Array.from(spreadIndices(points.length / 3, PROBES), (probe) => {
    const from = pointAt(points, probe);
    patch.find(...from);
    const normal = thinnestDirection(points, patch.indices);
    for (let depth = Math.max(2 * spacing, 10 * noise); depth > 0 && depth < farthest; depth *= 2) {
      for (const way of [depth, -depth]) {
        nearest.find(...add(from, scale(normal, way)));
        if (nearest.squares[0] < (depth / 2) ** 2)
          return Math.abs(dot(subtract(pointAt(points, nearest.indices[0]), from), normal));
      }
    }
    return farthest;
  });
  return quantileInPlace(depths, THINNER);
}

function deviationShape(tree: BoxTree, neighbours: number): number {
  const { points } = tree;
  const search = new NeighbourSearch(tree, neighbours, 3);
  const shapes = Array.from(spreadIndices(points.length / 3, PROBES), (probe) => {
    search.find(...pointAt(points, probe));
    const normal = thinnestDirection(points, search.indices);
    const heights = Array.from(search.indices, (i) => dot(pointAt(points, i), normal));
    const mean = (term: (height: number) => number): number =>
      heights.reduce((sum, height) => sum + term(height), 0) / heights.length;
    const middle = mean((height) => height);
    return mean((height) => Math.abs(height - middle)) / Math.sqrt(mean((height) => (height - middle) ** 2)) || 0;
  });
  return median(shapes);
}
