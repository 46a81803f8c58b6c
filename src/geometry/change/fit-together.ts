import type { Parallel } from '../../base/parallel';
import type { FitDomain } from '../height-field/fit-domain';
import type { TSplineSurface } from '../height-field/height-surface';
import { calm } from '../tspline/auto/calm';
import { estimateTolerance } from '../tspline/auto/estimate-tolerance';
import { Fitter } from '../tspline/auto/fitter';
import { fairingFor, type Attempt } from '../tspline/auto/goal';
import { differenceIn } from '../tspline/auto/shape-tests';
import { withHeights } from '../tspline/height-tspline';
import { overlayMeshes, refineMesh } from '../tspline/mesh/refine';
import { cellsOf } from '../tspline/mesh/t-mesh';
import type { Pair } from './common-domains';
import { heightVariance, type Estimate } from './height-variance';

const MOST_ROUNDS = 12;

/**
 * The later height less the earlier. It fits both scans again on one mesh, so that what the mesh cannot hold is missed alike and drops out of the
 * difference. It is as fine as either surface's, and finer wherever the two scans' residuals disagree.
 */
export async function fitTogether(
  surfaces: Pair<TSplineSurface>,
  domains: Pair<FitDomain>,
  parallel: Parallel,
): Promise<Estimate> {
  const estimates = domains.map(estimateTolerance);
  const tolerance = Math.max(...estimates.map((estimate) => estimate.tolerance));
  const fairing = fairingFor(tolerance, estimates[0].relief);
  const goal = { tolerance, coverage: 1, robust: true, isEstimated: true, fairing };
  const fitters = domains.map((domain, k) => new Fitter({ ...domain, noise: estimates[k].noise }, goal, parallel));
  let mesh = overlayMeshes(surfaces[0].tspline.mesh, surfaces[1].tspline.mesh);
  const attempts: Attempt[] = [];
  for (const [k, fitter] of fitters.entries()) attempts[k] = await fitter.judge(surfaces[k]);
  for (let round = 0; ; round++) {
    for (const [k, fitter] of fitters.entries()) attempts[k] = await fitter.fit(mesh, attempts[k]);
    const cells = cellsOf(mesh).filter((cell) => differenceIn(attempts[0].tally, attempts[1].tally, cell) > 0);
    if (cells.length === 0 || round === MOST_ROUNDS) break;
    mesh = refineMesh(mesh, cells);
  }
  const finish = async (k: number): Promise<Estimate> => {
    const { tspline } = await fitters[k].returnTo(await calm(fitters[k], await fitters[k].refit(attempts[k])));
    return { tspline, variance: await heightVariance(tspline, fitters[k]) };
  };
  const [before, after] = [await finish(0), await finish(1)];
  const changes = after.tspline.heights.map((height, k) => height - before.tspline.heights[k]);
  const variances = after.variance.heights.map((variance, k) => variance + before.variance.heights[k]);
  return { tspline: withHeights(after.tspline, changes), variance: withHeights(after.tspline, variances) };
}
