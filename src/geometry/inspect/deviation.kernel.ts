import { CHUNK_POINTS, chunkRange, defineKernel } from '../../base/parallel';
import { writeHeights, type HeightSurface } from '../height-field/height-surface';
import type { BoxTree } from '../spatial/box-tree.kernel';
import { NeighbourSearch } from '../spatial/neighbour-search';

const heights = new Float64Array(CHUNK_POINTS);

export const deviationKernel = defineKernel<{
  surface: HeightSurface;
  points: Float64Array;
  tolerance: number;
  /** Per chunk: the sum of squares, the largest size, and how many exceed the tolerance. */
  sums: Float64Array;
  /** Filled only when given. */
  residuals?: Float64Array;
}>('inspect/deviation', ({ surface, points, tolerance, sums, residuals }, chunk) => {
  const [start, end] = chunkRange(chunk, points.length / 3);
  writeHeights(surface, points, start, end, heights);
  let squares = 0;
  let largest = 0;
  let outside = 0;
  for (let point = start; point < end; point++) {
    const residual = points[3 * point + 2] - heights[point - start];
    const size = Math.abs(residual);
    squares += size * size;
    if (size > largest) largest = size;
    outside += Number(size > tolerance);
    if (residuals) residuals[point] = residual;
  }
  sums.set([squares, largest, outside], 3 * chunk);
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
