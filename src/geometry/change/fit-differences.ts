import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { estimateSampling } from '../height-field/estimate-sampling';
import type { FitDomain } from '../height-field/fit-domain';
import { spreadIndices } from '../points/rearrange';
import { buildBoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { estimateTolerance } from '../tspline/auto/estimate-tolerance';
import { Fitter } from '../tspline/auto/fitter';
import { fairingFor } from '../tspline/auto/goal';
import { shapeIn } from '../tspline/auto/shape-tests';
import { OUTSIDE, POINTS } from '../tspline/auto/tally.kernel';
import { refineMesh } from '../tspline/mesh/refine';
import { cellsOf } from '../tspline/mesh/t-mesh';
import { meshOver } from '../tspline/starting-surface';
import type { Pair } from './common-domains';
import { heightVariance, type Estimate } from './height-variance';

const PROBES = 200;
/** In point spacings. */
const SAME_PLACE = 1e-3;
const LEAST_PAIRED = 0.9;
/** Where one raster is an edited copy of the other, the differences have no noise. This share of the scan's stands in. */
const LEAST_NOISE = 0.1;
const MOST_ROUNDS = 24;
const FEWEST_POINTS = 3;

/** Whether nearly every later point has an earlier one at its very place, as on two rasters of one grid. */
export function arePaired([before, after]: Pair<FitDomain>): boolean {
  const twinOf = twinFinder(before, after);
  const probes = spreadIndices(after.count, PROBES);
  return probes.filter((i) => twinOf(i) >= 0).length >= LEAST_PAIRED * probes.length;
}

/**
 * Fits the differences of paired points themselves. The roughness that both scans share then drops out, and does not
 * pass for noise.
 */
export async function fitDifferences([before, after]: Pair<FitDomain>, parallel: Parallel): Promise<Estimate> {
  const twinOf = twinFinder(before, after);
  const points = sharedFloat64(3 * after.count);
  let count = 0;
  await inChunks(parallel, after.count, (start, end) => {
    for (let i = start; i < end; i++) {
      const twin = twinOf(i);
      if (twin < 0) continue;
      points[3 * count] = after.points[3 * i];
      points[3 * count + 1] = after.points[3 * i + 1];
      points[3 * count++ + 2] = after.points[3 * i + 2] - before.points[3 * twin + 2];
    }
  });
  const tree = await buildBoxTree(points.subarray(0, 3 * count), parallel);
  const domain = { ...after, ...tree, count, noise: estimateSampling(tree).noise };
  const [own, scans] = [estimateTolerance(domain), estimateTolerance(after)];
  const tolerance = Math.max(own.tolerance, LEAST_NOISE * scans.tolerance);
  const goal = { tolerance, coverage: 1, robust: true, isEstimated: true, fairing: fairingFor(tolerance, own.relief) };
  const fitter = new Fitter({ ...domain, noise: Math.max(own.noise, LEAST_NOISE * scans.noise) }, goal, parallel);
  fitter.keepsVolume = true;
  let attempt = await fitter.refit(await fitter.fit(meshOver(domain, 4)));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { tally, tspline } = attempt;
    const isRough = (cell: number): boolean => tally.of(cell, OUTSIDE) >= Math.max(2, 0.1 * tally.of(cell, POINTS));
    const cells = cellsOf(tspline.mesh).filter(
      (cell) => tally.of(cell, POINTS) > FEWEST_POINTS && (shapeIn(tally, cell) > 0 || isRough(cell)),
    );
    if (cells.length === 0) break;
    attempt = await fitter.fit(refineMesh(tspline.mesh, cells), attempt);
  }
  const { tspline } = await fitter.refit(attempt);
  return { tspline, variance: await heightVariance(tspline, fitter) };
}

/** Gives the earlier point at the place of a later one, or -1. */
function twinFinder(before: FitDomain, { points, spacing }: FitDomain): (index: number) => number {
  const search = new NeighbourSearch(before, 1, 2);
  return (index) => {
    search.find(points[3 * index], points[3 * index + 1], 0);
    return search.squares[0] <= (SAME_PLACE * spacing) ** 2 ? search.indices[0] : -1;
  };
}
