import { sharedFloat64 } from '../../base/shared-arrays';
import { latticeSpline } from '../bspline/lattice-spline';
import { axesAbout, UNIT_AXES } from '../height-field/footprint';
import { worldBox } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { TRUE_SURFACES } from '../samples/true-surfaces';
import type { Surface } from '../spline/surface';

const CELLS = 96;
/** Control points from samples at the knots, so that any cubic is reproduced. */
const QUASI_INTERPOLANT = [-1 / 6, 8 / 6, -1 / 6];

/** The surface that a generated scan was drawn from, as a spline over the scan's box. */
export function sampleSurface(cloud: PointCloud, truth: string): Surface {
  const { min, max } = worldBox(cloud);
  const [width, depth] = [max[0] - min[0], max[1] - min[1]];
  const heights = sharedFloat64((CELLS + 3) ** 2);
  for (let at = 0; at < heights.length; at++) {
    const [column, row] = [at % (CELLS + 3), Math.floor(at / (CELLS + 3))];
    for (let k = 0; k < 9; k++) {
      const [i, j] = [k % 3, Math.floor(k / 3)];
      const z = TRUE_SURFACES[truth](
        min[0] + (width * (column + i - 2)) / CELLS,
        min[1] + (depth * (row + j - 2)) / CELLS,
      );
      heights[at] += QUASI_INTERPOLANT[i] * QUASI_INTERPOLANT[j] * z;
    }
  }
  const footprint = { origin: [min[0], min[1], 0] as const, axes: axesAbout(UNIT_AXES.z), width, depth };
  const spline = latticeSpline({ cellsU: CELLS, cellsV: CELLS, width, depth, heights }, footprint);
  return { kind: 'free', spline, georeference: cloud.georeference };
}
