import type { Parallel } from '../../../base/parallel';
import { quantileInPlace } from '../../algebra/quantile';
import type { FitDomain } from '../../height-field/fit-domain';
import { tsplineSurface, type TSplineSurface } from '../../height-field/height-surface';
import { gather, spreadIndices } from '../../points/rearrange';
import { buildBoxTree } from '../../spatial/box-tree';
import type { TMesh } from '../mesh/t-mesh';
import { calm } from './calm';
import { chooseStart } from './choose-start';
import { estimateTolerance } from './estimate-tolerance';
import { Fitter } from './fitter';
import { fairingFor, type Attempt, type Goal } from './goal';
import { grow, type Grown } from './grow';
import { prune } from './prune';
import { OUTLIERS, OUTSIDE, POINTS, SQUARES } from './tally.kernel';
import { judgeCoverage, needsOutliersAside } from './verdict';
import { missedCells } from './where-missed';

export interface AutoOptions {
  readonly tolerance: number | 'auto';
  readonly coverage: number;
  readonly robust: boolean;
  readonly onRound?: (round: Round) => void;
}

/** Over the points that a fit used, so outliers aside. `outside` is scaled up to the whole scan. */
export interface Round {
  readonly step: 'refine' | 'take back' | 'result';
  readonly surface: TSplineSurface;
  readonly rms: number;
  readonly outside: number;
  /** A guess at how much of the work is done. */
  readonly share: number;
}

export interface AutoFit {
  /** With its verdict. */
  readonly surface: TSplineSurface;
  readonly tolerance: number;
  /** Where the tolerance is missed, if the goal is not met. */
  readonly missed: Int32Array;
  readonly outliers: number;
  /** Whether the coverage would be missed if they counted. */
  readonly needsOutliersAside: boolean;
}

const MOST_CONTROL_POINTS = 250_000;
/** A larger scan gets its coarse mesh from an eighth of its points, as far as those have this many per control point. */
const LARGE_SCAN = 100_000;
const THINNING = 8;
const POINTS_PER_CONTROL = 20;
const PRUNING_ROUNDS = 6;
const LARGE_MESH = 20_000;

/** In allowed points: a miss by this little may still be mended, with up to this many times the control points. */
const SMALL_GAP = 3;
const LAST_EFFORT = 1.5;
/** What is left outside an estimated tolerance is taken for noise too, if this many tolerances hold it. */
const MOST_WIDENING = 2;

/** The smallest T-spline that we can find with `coverage` of the points within the tolerance. */
export async function autoFit(scan: FitDomain, options: AutoOptions, parallel: Parallel): Promise<AutoFit> {
  const { coverage, robust, onRound } = options;
  const estimate = estimateTolerance(scan);
  const domain = { ...scan, noise: estimate.noise };
  const isEstimated = options.tolerance === 'auto';
  const tolerance = options.tolerance === 'auto' ? estimate.tolerance : options.tolerance;
  const fairing = fairingFor(tolerance, estimate.relief);
  const goal = { tolerance, coverage, robust, isEstimated, fairing };
  let rounds = 0;
  const tell = (step: Round['step'], { tspline, tally }: Attempt, { tolerance }: Goal = goal): void => {
    const points = tally.total(POINTS) || 1;
    const outside = Math.round((tally.total(OUTSIDE) * domain.count) / (points + tally.total(OUTLIERS)));
    const rms = tolerance * Math.sqrt(tally.total(SQUARES) / points);
    onRound?.({
      step,
      surface: tsplineSurface(domain, tspline, ++rounds),
      rms,
      outside,
      share: step === 'result' ? 1 : rounds ** 2 / (rounds ** 2 + 200),
    });
  };
  const refined = (attempt: Attempt): void => tell('refine', attempt);
  const start = await chooseStart(domain, goal.tolerance, parallel);
  const { fitter, ...first } = await growOnMost(domain, goal, { start, most: MOST_CONTROL_POINTS, refined }, parallel);
  const grown = await growOnAll(fitter, first, refined);
  let { attempt } = grown;
  if (attempt.excess > 0) attempt = await relax(fitter, attempt);
  const limit = Math.max(0, 1.02 * attempt.excess);
  const isCostly = domain.count > 20 * LARGE_SCAN || attempt.tspline.heights.length > LARGE_MESH;
  const pruning = { limit, rounds: isCostly || limit > 0 ? 2 : PRUNING_ROUNDS };
  attempt = await prune(fitter, attempt, pruning, (smaller) => tell('take back', smaller, fitter.goal));
  attempt = await calm(fitter, attempt, 1.1 * limit);
  tell('result', attempt, fitter.goal);
  const verdict = await judgeCoverage(fitter, attempt, grown.ending);
  return {
    surface: { ...tsplineSurface(domain, attempt.tspline, rounds), verdict },
    tolerance: fitter.goal.tolerance,
    missed: Int32Array.from(verdict.met ? [] : missedCells(attempt)),
    outliers: attempt.tally.total(OUTLIERS),
    needsOutliersAside: needsOutliersAside(fitter, attempt),
  };
}

/** Grows a mesh on nine tenths of the points. */
async function growOnMost(
  domain: FitDomain,
  goal: Goal,
  { start, most, refined }: { start: TMesh; most: number; refined: (attempt: Attempt) => void },
  parallel: Parallel,
): Promise<Grown & { fitter: Fitter }> {
  let coarse: Attempt | undefined;
  if (domain.count > LARGE_SCAN) {
    const count = Math.floor(domain.count / THINNING);
    const tree = await buildBoxTree(
      await gather(domain.points, spreadIndices(domain.count, count), parallel),
      parallel,
    );
    const limits = { start, most: Math.min(most, count / POINTS_PER_CONTROL), refined };
    coarse = (await growOnMost({ ...domain, ...tree, count }, goal, limits, parallel)).attempt;
  }
  const fitter = new Fitter(domain, goal, parallel);
  await fitter.holdOut();
  // The very first fit knows of no outliers yet, and a wild one can hide the others from the second.
  let attempt = await fitter.refit(coarse ? await fitter.judge(coarse) : await fitter.fit(start));
  if (!coarse && attempt.tally.total(OUTLIERS) > 0) attempt = await fitter.refit(attempt);
  refined(attempt);
  return { fitter, ...(await grow(fitter, attempt, most, refined)) };
}

/** Takes in the held-out points, and closes a small gap to the goal if that costs few control points. */
async function growOnAll(fitter: Fitter, first: Grown, refined: (attempt: Attempt) => void): Promise<Grown> {
  fitter.heldOut = undefined;
  const attempt = await calm(fitter, await fitter.refit(await fitter.returnTo(first.attempt)));
  if (attempt.excess <= 0) return { attempt, ending: 'met' };
  if (first.ending === 'met') return grow(fitter, attempt, MOST_CONTROL_POINTS, refined);
  const stalled = { attempt, ending: first.ending };
  if (fitter.goal.isEstimated || attempt.excess > SMALL_GAP * (attempt.allowed + 1)) return stalled;
  const most = Math.min(MOST_CONTROL_POINTS, LAST_EFFORT * attempt.tspline.heights.length);
  fitter.insists = true;
  const last = await grow(fitter, await fitter.refit(attempt), most, refined);
  fitter.insists = last.ending === 'met';
  return fitter.insists ? last : stalled;
}

/** For a goal that refining did not meet: sets all outliers aside, and widens a tolerance that was only estimated. */
async function relax(fitter: Fitter, from: Attempt): Promise<Attempt> {
  fitter.isStrict = false;
  const attempt = await fitter.refit(await fitter.judge(from));
  const { goal, residuals, outliers } = fitter;
  if (attempt.excess <= 0 || !goal.isEstimated) return attempt;
  const areFew = attempt.tally.total(OUTLIERS) <= attempt.allowed / 2;
  const sizes = residuals.map((residual, i) => (outliers[i] && !areFew ? 0 : Math.abs(residual)));
  const tolerance = 1.001 * quantileInPlace(sizes, 1 - (0.8 * attempt.allowed) / sizes.length);
  if (tolerance > MOST_WIDENING * goal.tolerance) return attempt;
  [fitter.goal, fitter.isStrict] = [{ ...goal, tolerance }, areFew];
  return fitter.judge(attempt);
}
