import type { FitDomain } from '../height-field/fit-domain';
import { writeHeights, type HeightSurface } from '../height-field/height-surface';
import { spreadIndices } from '../points/rearrange';
import { TRUE_SURFACES } from '../samples/true-surfaces';

const MOST_POINTS = 40_000;

/** For a generated sample: the RMS height of the surface over the true one, at the data points. */
export function trueRms(surface: HeightSurface, { truth, points, count, footprint }: FitDomain): number | undefined {
  if (truth === undefined) return undefined;
  const [x, y, z] = footprint.origin;
  const indices = spreadIndices(count, MOST_POINTS);
  const chosen = new Float64Array(3 * indices.length);
  indices.forEach((index, at) => {
    chosen[3 * at] = points[3 * index];
    chosen[3 * at + 1] = points[3 * index + 1];
  });
  const heights = new Float64Array(indices.length);
  writeHeights(surface, chosen, 0, indices.length, heights);
  const errorAt = (i: number): number =>
    z + heights[i] - TRUE_SURFACES[truth](x + chosen[3 * i], y + chosen[3 * i + 1]);
  return Math.sqrt(heights.reduce((sum, _, i) => sum + errorAt(i) ** 2, 0) / heights.length);
}
