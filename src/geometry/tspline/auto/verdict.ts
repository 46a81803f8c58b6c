import { counted, formatNumber, listed } from '../../../base/text';
import type { FitDomain } from '../../height-field/fit-domain';
import { isUpright, toWorld } from '../../height-field/footprint';
import type { Verdict } from '../../spline/verdict';
import { boxOf, cellsOf } from '../mesh/t-mesh';
import type { Attempt, Goal } from './goal';
import type { Ending } from './grow';
import { OUTLIERS, OUTSIDE, POINTS } from './tally.kernel';

/** Places are named from a raster of this many blocks each way. */
const BLOCKS = 8;
const MOST_PLACES = 3;

export function judgeCoverage(attempt: Attempt, goal: Goal, ending: Ending, domain: FitDomain): Verdict {
  const { tolerance, coverage, isEstimated } = goal;
  const [outside, outliers] = [attempt.tally.total(OUTSIDE), attempt.tally.total(OUTLIERS)];
  const met = holdsForAll(attempt, goal, domain) || attempt.excess <= 0;
  const words = [
    `${Number((100 * coverage).toPrecision(10))}% of the points within ${formatNumber(tolerance)}`,
    isEstimated && "set by the scan's noise",
    needsOutliersAside(attempt, goal, domain) && `${counted(outliers, 'outlier')} aside`,
  ];
  const reached = `${Math.floor(1e4 * (1 - outside / (domain.count - outliers))) / 100}% are within it`;
  const reason =
    ending === 'limit'
      ? 'and the mesh is as fine as it may get'
      : `and refining further would only follow single points (the scan's noise is about ${formatNumber(domain.noise, 2)})`;
  const mend = 'Raise "tolerance" or lower "coverage", or first remove what is not surface, such as plants.';
  return {
    tolerance,
    met,
    goal: words.filter(Boolean).join(', '),
    advice: met ? undefined : `Only ${reached}, ${reason}. ${whereMissed(attempt, domain)} ${mend}`,
    figures: { outliers, noise: domain.noise },
  };
}

function holdsForAll({ tally }: Attempt, { coverage }: Goal, { count }: FitDomain): boolean {
  return tally.total(OUTSIDE) + tally.total(OUTLIERS) <= (1 - coverage) * count + 1e-6;
}

export function needsOutliersAside(attempt: Attempt, goal: Goal, domain: FitDomain): boolean {
  return attempt.tally.total(OUTLIERS) > 0 && !holdsForAll(attempt, goal, domain);
}

/** The cells that have a twentieth or more of their points outside. */
export function missedCells({ tspline, tally }: Attempt): number[] {
  return cellsOf(tspline.mesh).filter((cell) => tally.of(cell, OUTSIDE) >= Math.max(1, 0.05 * tally.of(cell, POINTS)));
}

function whereMissed({ tspline: { mesh }, tally }: Attempt, { footprint }: FitDomain): string {
  const blocks = Array.from({ length: BLOCKS ** 2 }, () => ({ points: 0, outside: 0, worst: -1 }));
  for (const cell of cellsOf(mesh)) {
    const [u0, u1, v0, v1] = boxOf(mesh, cell);
    const block = blocks[Math.floor((BLOCKS * (v0 + v1)) / 2) * BLOCKS + Math.floor((BLOCKS * (u0 + u1)) / 2)];
    block.points += tally.of(cell, POINTS);
    block.outside += tally.of(cell, OUTSIDE);
    if (block.worst < 0 || tally.of(cell, OUTSIDE) > tally.of(block.worst, OUTSIDE)) block.worst = cell;
  }
  const share = tally.total(OUTSIDE) / tally.total(POINTS);
  const crowded = blocks.filter(
    ({ points, outside }) => outside > 1.5 * share * points + 3 * Math.sqrt(share * points),
  );
  if (crowded.length === 0) return 'The points outside are spread over the whole scan.';
  const decimals = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(Math.max(footprint.width, footprint.depth)))));
  const places = crowded
    .sort((a, b) => b.outside - a.outside)
    .slice(0, MOST_PLACES)
    .map(({ worst }) => {
      const [u0, u1, v0, v1] = boxOf(mesh, worst);
      const height = (tally.lows[worst] + tally.highs[worst]) / 2;
      const place = toWorld(footprint, [(footprint.width * (u0 + u1)) / 2, (footprint.depth * (v0 + v1)) / 2, height]);
      const figures = place.slice(0, isUpright(footprint.axes) ? 2 : 3).map((value) => value.toFixed(decimals));
      return `(${figures.join(', ')})`;
    });
  return `The points outside gather near ${listed(places, 'and')}.`;
}
