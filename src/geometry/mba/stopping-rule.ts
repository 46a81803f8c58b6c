import { formatNumber } from '../../base/text';
import type { FitDomain } from '../height-field/fit-domain';
import type { HeightSurface } from '../height-field/height-surface';
import type { Verdict } from '../spline/verdict';

/** The noise is an estimate, and a fit nears it only slowly: the last few percent would cost a whole level. */
const NOISE_MARGIN = 1.05;

export function rmsLimit(tolerance: number | 'auto', { noise }: FitDomain): number | undefined {
  return tolerance === 'auto' ? NOISE_MARGIN * noise : tolerance || undefined;
}

/** Whether a surface with this RMS is good enough, and whether to go on. A tolerance of 0 never stops. */
export function judgeRms(
  rms: number,
  tolerance: number | 'auto',
  surface: HeightSurface,
  domain: FitDomain,
): { verdict: Verdict; isDone: boolean } {
  const limit = rmsLimit(tolerance, domain);
  if (limit === undefined) return { verdict: { met: false, goal: 'no tolerance' }, isDone: false };
  const met = rms <= limit;
  const goal = `RMS within ${formatNumber(limit)}${tolerance === 'auto' ? ", the scan's estimated noise" : ''}`;
  const isOutrun = tolerance === 'auto' && nextLevelOutruns(surface, domain);
  const advice = isOutrun
    ? 'A finer lattice would have more control points than the scan has points. Set "tolerance" to go on anyway.'
    : 'Raise "levels" or "tolerance".';
  return { verdict: { tolerance: limit, met, goal, advice: met ? undefined : advice }, isDone: met || isOutrun };
}

function nextLevelOutruns(surface: HeightSurface, { count }: FitDomain): boolean {
  return surface.kind === 'lattice' && (2 * surface.lattice.cellsU + 3) * (2 * surface.lattice.cellsV + 3) > count;
}
