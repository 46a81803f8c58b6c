import { chunkRange, defineKernel } from '../../base/parallel';
import { loadTile, tileOf } from '../bspline/tile';
import { writeHeights, type HeightSurface } from '../height-field/height-surface';
import { Scratch, simd } from '../simd/simd';
import type { BoxTree } from '../spatial/box-tree.kernel';
import { NeighbourSearch } from '../spatial/neighbour-search';

export const deviationKernel = defineKernel<{
  surface: HeightSurface;
  tree: BoxTree;
  tolerance: number;
  /** Per chunk: the sum of squares, the largest size, and how many exceed the tolerance. */
  sums: Float64Array;
  /** Filled only when given. */
  residuals?: Float64Array;
}>('inspect/deviation', ({ surface, tree, tolerance, sums, residuals }, chunk) => {
  const { points } = tree;
  const [start, end] = chunkRange(chunk, points.length / 3);
  const scratch = new Scratch();
  const [own, ownSums] = [scratch.float64(end - start + 1), scratch.float64(3)];
  if (surface.kind === 'lattice') {
    const from = scratch.copy(points.subarray(3 * start, 3 * end));
    const heights = loadTile(scratch, surface.lattice, tileOf(tree, surface.lattice, chunk));
    simd.latticeResiduals(from, end - start, heights, own.byteOffset);
  } else {
    writeHeights(surface, points, start, end, own);
    for (let point = start; point < end; point++) own[point - start] = points[3 * point + 2] - own[point - start];
  }
  simd.sumResiduals(own.byteOffset, end - start, tolerance, ownSums.byteOffset);
  sums.set(ownSums, 3 * chunk);
  residuals?.set(own.subarray(0, end - start), start);
});

export const QUERIES_PER_CHUNK = 2048;

/** Each query's squared distance to its nearest point. */
export const nearestKernel = defineKernel<{ tree: BoxTree; queries: Float64Array; axes: 2 | 3; squares: Float64Array }>(
  'inspect/nearest',
  ({ tree, queries, axes, squares }, chunk) => {
    const search = new NeighbourSearch(tree, 1, axes);
    const [start, end] = chunkRange(chunk, squares.length, QUERIES_PER_CHUNK);
    for (let i = start; i < end; i++) {
      search.find(queries[3 * i], queries[3 * i + 1], queries[3 * i + 2]);
      squares[i] = search.squares[0];
    }
  },
);
