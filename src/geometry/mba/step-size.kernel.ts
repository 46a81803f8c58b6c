import { CHUNK_POINTS, chunkRange, defineKernel } from '../../base/parallel';
import { latticeHeights, type Lattice } from '../bspline/lattice';

const heights = new Float64Array(CHUNK_POINTS);
const changes = new Float64Array(CHUNK_POINTS);

/** Per chunk, d·r and d·d, with r the residuals of `lattice` and d the heights of `change` at the points. */
export const stepSizeKernel = defineKernel<{
  points: Float64Array;
  lattice: Lattice;
  change: Lattice;
  sums: Float64Array;
}>('mba/step-size', ({ points, lattice, change, sums }, chunk) => {
  const [start, end] = chunkRange(chunk, points.length / 3);
  latticeHeights(lattice, points, start, end, heights);
  latticeHeights(change, points, start, end, changes);
  let along = 0;
  let square = 0;
  for (let k = 0; k < end - start; k++) {
    along += changes[k] * (points[3 * (start + k) + 2] - heights[k]);
    square += changes[k] * changes[k];
  }
  sums[2 * chunk] = along;
  sums[2 * chunk + 1] = square;
});
