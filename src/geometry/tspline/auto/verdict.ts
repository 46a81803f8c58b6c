import { counted, formatNumber } from '../../../base/text';
import type { Verdict } from '../../spline/verdict';
import type { Fitter } from './fitter';
import type { Attempt } from './goal';
import type { Ending } from './grow';
import { OUTLIERS, OUTSIDE } from './tally.kernel';
import { whereMissed } from './where-missed';

export async function judgeCoverage(fitter: Fitter, attempt: Attempt, ending: Ending): Promise<Verdict> {
  const { tolerance, coverage, isEstimated } = fitter.goal;
  const { count, noise } = fitter.domain;
  const [outside, outliers] = [attempt.tally.total(OUTSIDE), attempt.tally.total(OUTLIERS)];
  const words = [
    `${Number((100 * coverage).toPrecision(10))}% of the points within ${formatNumber(tolerance)}`,
    isEstimated && "set by the scan's noise",
    needsOutliersAside(fitter, attempt) && `${counted(outliers, 'outlier')} aside`,
  ];
  const verdict = { tolerance, goal: words.filter(Boolean).join(', '), figures: { outliers, noise } };
  if (attempt.excess <= 0) return { ...verdict, met: true };
  const reached = Math.floor(1e4 * (1 - outside / (count - outliers))) / 100;
  const reason =
    ending === 'limit'
      ? 'the mesh is as fine as it may get'
      : `refining further would only follow single points (the scan's noise is about ${formatNumber(noise, 2)})`;
  await fitter.returnTo(attempt);
  const mend = 'Raise "tolerance" or lower "coverage", or first remove what is not surface, such as plants.';
  const advice = `Only ${reached}% are within it, and ${reason}. ${await whereMissed(fitter)} ${mend}`;
  return { ...verdict, met: false, advice };
}

/** Whether the outliers make a difference to the verdict, or are too many to pass over in silence. */
export function needsOutliersAside({ goal, domain }: Fitter, { tally, excess, allowed }: Attempt): boolean {
  if (excess > 0) return tally.total(OUTLIERS) > allowed;
  return tally.total(OUTSIDE) + tally.total(OUTLIERS) > (1 - goal.coverage) * domain.count + 1e-6;
}
