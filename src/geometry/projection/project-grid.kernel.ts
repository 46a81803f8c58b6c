import { chunkRange, defineKernel } from '../../base/parallel';
import type { BoxTree } from '../spatial/box-tree.kernel';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { INVERSE_WEIGHT, type Weight } from './weights';

interface Args {
  readonly tree: BoxTree;
  readonly grid: Float64Array;
  readonly weight: Weight;
  readonly neighbours: number;
  readonly spacing: number;
  readonly reach: number;
  readonly chunkSize: number;
  readonly distances: Float64Array;
  readonly reached: Uint8Array;
}

/** Below this, an inverse weight is zero but for rounding, and its reciprocal could overflow. */
const ON_THE_AXIS = 1e-100;

export const projectGridKernel = defineKernel<Args>('projection/grid', (args, chunk) => {
  const { tree, grid, weight, distances, reached } = args;
  const { points } = tree;
  const nearest = new NeighbourSearch(tree, 1, 2);
  // The neighbours are those that weigh most: nearest to the point for `distance`, else nearest to the axis.
  const search = new NeighbourSearch(tree, args.neighbours, weight === 'distance' ? 3 : 2);
  const inverseWeight = INVERSE_WEIGHT[weight];
  const perSpacing = 1 / args.spacing ** 2;
  const [start, end] = chunkRange(chunk, distances.length, args.chunkSize);
  for (let at = start; at < end; at++) {
    const x = grid[3 * at];
    const y = grid[3 * at + 1];
    const z = grid[3 * at + 2];
    nearest.find(x, y, z);
    if (nearest.squares[0] > args.reach ** 2) continue;
    search.find(x, y, z);
    let sum = 0;
    let total = 0;
    let exactSum = 0;
    let exactCount = 0;
    for (const i of search.indices) {
      const rise = points[3 * i + 2] - z;
      const offAxis = ((points[3 * i] - x) ** 2 + (points[3 * i + 1] - y) ** 2) * perSpacing;
      const inverse = inverseWeight(offAxis + rise * rise * perSpacing, offAxis);
      if (inverse < ON_THE_AXIS) {
        exactSum += rise;
        exactCount++;
      } else {
        sum += rise / inverse;
        total += 1 / inverse;
      }
    }
    distances[at] = exactCount > 0 ? exactSum / exactCount : total > 0 ? sum / total : 0;
    reached[at] = 1;
  }
});
