import type { Parallel } from '../../../base/parallel';
import type { FitDomain } from '../../height-field/fit-domain';
import { writeHeights } from '../../height-field/height-surface';
import { fitLattice } from '../../least-squares/fit-lattice';
import { gather, spreadIndices } from '../../points/rearrange';
import type { TMesh } from '../mesh/t-mesh';
import { meshOver } from '../starting-surface';

const SAMPLE_POINTS = 15_000;
const POINTS_PER_CELL = 25;
const MOST_STRETCH = 8;
/** A stretch must lower the misfit to this share. */
const CLEARLY_BETTER = 0.92;
/** On fewer, chance decides which shape wins. */
const FEWEST_TRIAL_CELLS = 100;
const FEWEST_CELLS = 2;

/**
 * Cells keep the shape that they start with, and a bank or a corrugated sheet needs far fewer when they are long in
 * its own direction. So even lattices of one size and several shapes are tried on a sample of the points.
 */
export async function chooseStart(domain: FitDomain, tolerance: number, parallel: Parallel): Promise<TMesh> {
  const points = await gather(domain.points, spreadIndices(domain.count, SAMPLE_POINTS), parallel);
  const heights = new Float64Array(points.length / 3);
  const cells = heights.length / POINTS_PER_CELL;
  const aspect = domain.footprint.width / domain.footprint.depth;
  const misfitAt = async (stretch: number): Promise<number> => {
    const cellsU = Math.max(1, Math.round(Math.min(cells, Math.sqrt((cells * aspect) / stretch))));
    const options = { controlsU: cellsU + 3, controlsV: Math.max(1, Math.round(cells / cellsU)) + 3, fairing: 0.01 };
    writeHeights(await fitLattice({ ...domain, points }, options, parallel), points, 0, heights.length, heights);
    return heights.reduce((sum, height, i) => sum + Math.log(1 + ((points[3 * i + 2] - height) / tolerance) ** 2), 0);
  };
  let [stretch, least] = [1, await misfitAt(1)];
  for (const step of [2, 0.5]) {
    if (stretch !== 1 || cells < FEWEST_TRIAL_CELLS) break;
    for (let next = step; Math.max(next, 1 / next) <= MOST_STRETCH; next *= step) {
      const misfit = await misfitAt(next);
      if (!(misfit < CLEARLY_BETTER * least)) break;
      [stretch, least] = [next, misfit];
    }
  }

  // Every other level is half as wide, so starting cells are √2 wider than the shape that is wanted.
  return meshOver(domain, FEWEST_CELLS, Math.SQRT2 * stretch);
}
