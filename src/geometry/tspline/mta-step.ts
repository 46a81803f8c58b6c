import type { Parallel } from '../../base/parallel';
import { sharedCopy, sharedFloat64 } from '../../base/shared-arrays';
import type { FitDomain } from '../height-field/fit-domain';
import { requireSameDomain, tsplineSurface, type TSplineSurface } from '../height-field/height-surface';
import { findRuns } from '../least-squares/runs';
import { heightSamples } from '../least-squares/samples';
import { withHeights } from './height-tspline';
import { PROPOSAL_SUMS, proposalsKernel } from './mta-step.kernel';

/**
 * One explicit iteration (Kermarrec and Morgenstern, §2.4.2): each control point moves by the mean of its points'
 * proposals, weighted by w², unless all of them are within the threshold (Eq. 13).
 */
export async function mtaStep(
  surface: TSplineSurface,
  domain: FitDomain,
  threshold: number,
  parallel: Parallel,
): Promise<{ surface: TSplineSurface; moved: number }> {
  requireSameDomain(surface, domain);
  const { points, footprint } = domain;
  const { elements, patches } = surface.tspline;
  const { starts, functions } = elements;
  const found = await findRuns(elements, heightSamples(points, footprint), parallel);
  const { runs, tasks } = found;
  const mostEntries = starts.reduce((most, start, k) => (k > 0 ? Math.max(most, start - starts[k - 1]) : 0), 0);
  const sums = sharedFloat64(PROPOSAL_SUMS * (functions.length + tasks.length * mostEntries));
  const args = { ...found, tspline: { elements, patches }, footprint, points, threshold, mostEntries, sums };
  await parallel.forEach(proposalsKernel, args, tasks.length - 1);
  const totals = new Float64Array(PROPOSAL_SUMS * elements.functionCount);
  for (let task = 0; task < tasks.length - 1; task++) {
    const end = starts[runs[3 * (tasks[task + 1] - 1)] + 1];
    for (let entry = starts[runs[3 * tasks[task]]]; entry < end; entry++) {
      const from = PROPOSAL_SUMS * (entry + task * mostEntries);
      for (let k = 0; k < PROPOSAL_SUMS; k++) totals[PROPOSAL_SUMS * functions[entry] + k] += sums[from + k];
    }
  }
  const heights = sharedCopy(surface.tspline.heights);
  let moved = 0;
  for (let k = 0, at = 0; k < heights.length; k++, at += PROPOSAL_SUMS) {
    if (totals[at + 2] === 0) continue;
    heights[k] += totals[at] / totals[at + 1];
    moved++;
  }
  return { surface: tsplineSurface(domain, withHeights(surface.tspline, heights), surface.iteration + 1), moved };
}
