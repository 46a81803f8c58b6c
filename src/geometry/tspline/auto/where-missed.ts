import { inChunks } from '../../../base/parallel';
import { listed } from '../../../base/text';
import { cellAt } from '../../bspline/lattice';
import { isUpright, toWorld } from '../../height-field/footprint';
import { cellsOf } from '../mesh/t-mesh';
import type { Fitter } from './fitter';
import type { Attempt } from './goal';
import { OUTSIDE, POINTS } from './tally.kernel';

/** Places are named from a raster of this many blocks each way. */
const BLOCKS = 10;
const MOST_PLACES = 3;

/** The cells that have a twentieth or more of their points outside. */
export function missedCells({ tspline, tally }: Attempt): number[] {
  return cellsOf(tspline.mesh).filter((cell) => tally.of(cell, OUTSIDE) >= Math.max(1, 0.05 * tally.of(cell, POINTS)));
}

/** A sentence on where the points outside the tolerance are, for the fitter's last surface. */
export async function whereMissed({ domain, residuals, outliers, goal, parallel }: Fitter): Promise<string> {
  const { points, count, footprint } = domain;
  const blocks = Array.from({ length: BLOCKS ** 2 }, () => ({ points: 0, outside: 0, sum: [0, 0, 0] }));
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end; i++) {
      const column = cellAt((BLOCKS * points[3 * i]) / footprint.width, BLOCKS);
      const block = blocks[BLOCKS * cellAt((BLOCKS * points[3 * i + 1]) / footprint.depth, BLOCKS) + column];
      block.points++;
      if (outliers[i] || Math.abs(residuals[i]) <= goal.tolerance) continue;
      block.outside++;
      for (let axis = 0; axis < 3; axis++) block.sum[axis] += points[3 * i + axis];
    }
  });
  const share = blocks.reduce((sum, { outside }) => sum + outside, 0) / count;
  const crowded = blocks.filter(
    ({ points, outside }) => outside > 1.5 * share * points + 3 * Math.sqrt(share * points),
  );
  if (crowded.length === 0) return 'The points outside are spread over the whole scan.';
  const decimals = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(Math.max(footprint.width, footprint.depth)))));
  const places = crowded
    .sort((a, b) => b.outside - a.outside)
    .slice(0, MOST_PLACES)
    .map(({ sum: [x, y, z], outside }) => {
      const place = toWorld(footprint, [x / outside, y / outside, z / outside]);
      const figures = place.slice(0, isUpright(footprint.axes) ? 2 : 3).map((value) => value.toFixed(decimals));
      return `(${figures.join(', ')})`;
    });
  return `The points outside gather near ${listed(places, 'and')}.`;
}
