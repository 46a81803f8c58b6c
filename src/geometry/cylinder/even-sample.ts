import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { median, quantileInPlace } from '../algebra/quantile';
import { boundsOf } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { gather, indicesWhere, spreadIndices } from '../points/rearrange';
import { meanDistancesKernel } from '../prepare/mean-distances.kernel';
import { thinByVoxels } from '../prepare/thin-by-voxels';
import { buildBoxTree, type BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { sortSpatially } from '../spatial/sort-spatially';

const MOST_DRAWN = 100_000;
const ABOUT = 25_000;
const NEIGHBOURS = 8;
/** A point whose neighbours are this many times as far off as is usual is a stray. */
const ISOLATED = 4;
/** A slanted surface cuts about this many cubes per square of their side. */
const CUBES_CUT = 1.4;
const POINTS_PER_CHUNK = 4096;

export async function treeOf(positions: Float64Array, parallel: Parallel): Promise<BoxTree & { order: Uint32Array }> {
  const { points, order } = await sortSpatially(
    positions,
    { box: await boundsOf(positions, parallel), axes: 3 },
    parallel,
  );
  return { ...(await buildBoxTree(points, parallel)), order };
}

export async function cloudOf(positions: Float64Array, parallel: Parallel): Promise<PointCloud> {
  const box = await boundsOf(positions, parallel);
  return { count: positions.length / 3, origin: [0, 0, 0], positions, box, georeference: {} };
}

/** Enough points to show the shape: evenly dense where the scan allows, none doubled and none stray. */
export async function evenSample(positions: Float64Array, parallel: Parallel): Promise<Float64Array> {
  const drawn = await gather(positions, spreadIndices(positions.length / 3, MOST_DRAWN), parallel);
  const tree = await treeOf(drawn, parallel);
  const areas = areasAround(tree);
  const cap = quantileInPlace(areas, 0.97);
  const area = (areas.reduce((sum, each) => sum + Math.min(each, cap), 0) / areas.length) * (drawn.length / 3);
  const side = Math.sqrt((CUBES_CUT * area) / ABOUT);
  const thinned = await thinByVoxels(await cloudOf(tree.points, parallel), side, parallel);
  return withoutStrays(thinned.positions, parallel);
}

/** A spacing that most of the surface has or betters. */
export function generousSpacing(tree: BoxTree): number {
  return Math.sqrt(quantileInPlace(areasAround(tree), 0.8));
}

/** The area that each of some points has to itself. */
function areasAround(tree: BoxTree): Float64Array {
  const { points } = tree;
  const search = new NeighbourSearch(tree, 2 * NEIGHBOURS + 1, 3);
  return Float64Array.from(spreadIndices(points.length / 3, 1000), (i) => {
    search.find(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
    return (Math.PI * search.squares[0]) / search.squares.length;
  });
}

async function withoutStrays(positions: Float64Array, parallel: Parallel): Promise<Float64Array> {
  const count = positions.length / 3;
  if (count <= NEIGHBOURS) return positions;
  const { order, ...tree } = await treeOf(positions, parallel);
  const distances = sharedFloat64(count);
  const args = { tree, order, neighbours: NEIGHBOURS, pointsPerChunk: POINTS_PER_CHUNK, distances };
  await parallel.forEach(meanDistancesKernel, args, chunkCount(count, POINTS_PER_CHUNK));
  const limit = ISOLATED * median(distances);
  return gather(positions, await indicesWhere(count, (i) => distances[i] <= limit, parallel), parallel);
}
