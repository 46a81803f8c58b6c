import { chunkRange, defineKernel } from '../../base/parallel';
import type { BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';

/** Writes each point's mean distance to its nearest others, at its index before sorting. */
export const meanDistancesKernel = defineKernel<{
  tree: BoxTree;
  order: Uint32Array;
  neighbours: number;
  pointsPerChunk: number;
  distances: Float64Array;
}>('prepare/mean-distances', ({ tree, order, neighbours, pointsPerChunk, distances }, chunk) => {
  const [start, end] = chunkRange(chunk, order.length, pointsPerChunk);
  const { points } = tree;
  // The point finds itself too, at no distance.
  const search = new NeighbourSearch(tree, neighbours + 1, 3);
  const { squares } = search;
  for (let point = start; point < end; point++) {
    search.find(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
    let sum = 0;
    for (let i = 0; i < squares.length; i++) sum += Math.sqrt(squares[i]);
    distances[order[point]] = sum / (squares.length - 1);
  }
});
