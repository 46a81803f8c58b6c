import type { Footprint } from '../height-field/footprint';
import type { Spline } from '../spline/spline';
import type { Lattice } from './lattice';

/** Over [0, 1]², with even knots that run on past the domain. */
export function latticeSpline({ cellsU, cellsV, heights }: Lattice, footprint: Footprint): Spline {
  const knots = (cells: number): Float64Array => Float64Array.from({ length: cells + 7 }, (_, k) => (k - 3) / cells);
  const points = new Float64Array(3 * heights.length);
  for (let axis = 0; axis < 3; axis++) {
    const [perX, perY, perHeight] = footprint.axes.map((direction) => direction[axis]);
    for (let j = 0, at = 0; j < cellsV + 3; j++) {
      const y = (footprint.depth * (j - 1)) / cellsV;
      for (let i = 0; i < cellsU + 3; i++, at++) {
        points[3 * at + axis] = perX * ((footprint.width * (i - 1)) / cellsU) + perY * y + perHeight * heights[at];
      }
    }
  }
  const [knotsU, knotsV] = [knots(cellsU), knots(cellsV)];
  const { origin } = footprint;
  return { kind: 'bspline', degree: [3, 3], knotsU, knotsV, points, origin, domain: [0, 1, 0, 1], footprint };
}
