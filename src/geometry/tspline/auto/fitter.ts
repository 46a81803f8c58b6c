import { chunkCount, type Parallel } from '../../../base/parallel';
import { borrowFloat64, giveBack, sharedFloat32, sharedFloat64, sharedUint8 } from '../../../base/shared-arrays';
import type { FitDomain } from '../../height-field/fit-domain';
import { fitHeights } from '../../least-squares/fit-heights';
import { findRuns, sumPerElement, type Runs } from '../../least-squares/runs';
import { heightSamples } from '../../least-squares/samples';
import { cellOfElement, spaceOf, withHeights, type TSpace } from '../height-tspline';
import { boxOf, type TMesh } from '../mesh/t-mesh';
import { transferHeights, transferPerElement } from '../transfer';
import type { Attempt, Goal } from './goal';
import { heldOutKernel } from './held-out.kernel';
import { OUTLIER_CHUNK, outliersKernel, residualsKernel } from './outliers.kernel';
import { Tally } from './tally';
import { OUTLIERS, OUTSIDE, POINTS, SQUARES, TALLY_WIDTH, tallyKernel } from './tally.kernel';
import { weightsKernel } from './weights.kernel';

/** A space, and where the points lie in it. */
interface Layout {
  readonly space: TSpace;
  readonly runs: Runs;
  readonly cells: Int32Array;
  readonly cellBoxes: Float64Array;
}

type Earlier = Pick<Attempt, 'tspline' | 'tension'>;

/** In tolerances: where a point's pull begins to fall off, and where it does so while strict or tightening. */
const FAR = 1.5;
const VERY_FAR = 3;
const AIM = 0.85;
/** Outliers are held against the coverage while they take no more than this share of what it allows. */
const OUTLIERS_SHARE = 0.6;

/** Fits one scan on mesh after mesh. What each surface shows of the points sets their weights in the next fit. */
export class Fitter {
  /** Per point: 1 if it is kept out of the fits, to judge them. */
  heldOut?: Uint8Array;
  /**
   * A strict fit tries to meet the goal with every point counted, and takes only very far ones for outliers.
   * It stops being strict when those alone are too many.
   */
  isStrict = true;
  /** Whether all points but the outliers keep their full weight, so that the residuals sum to zero. */
  keepsVolume = false;
  /** Whether to tighten even at a tolerance near the noise. */
  insists = false;
  /** These two belong to the last surface that was judged. */
  readonly residuals: Float32Array;
  outliers: Uint8Array;
  private spareOutliers: Uint8Array;
  private readonly weights: Float32Array;
  private last?: Attempt;
  private layout?: Layout;

  constructor(
    readonly domain: FitDomain,
    public goal: Goal,
    readonly parallel: Parallel,
  ) {
    [this.residuals, this.weights] = [sharedFloat32(domain.count), sharedFloat32(domain.count)];
    [this.outliers, this.spareOutliers] = [sharedUint8(domain.count), sharedUint8(domain.count)];
  }

  /** Favouring the farthest points saves control points, but only once they are few, and where they are not noise. */
  get isTightening(): boolean {
    const { goal, domain, last } = this;
    const isNear = (last?.excess ?? Infinity) < 0.02 * domain.count;
    return this.insists || (isNear && !goal.isEstimated && goal.tolerance > 5 * domain.noise);
  }

  async holdOut(): Promise<void> {
    const { points, footprint, count } = this.domain;
    this.heldOut = sharedUint8(count);
    await this.parallel.forEach(heldOutKernel, { points, footprint, heldOut: this.heldOut }, chunkCount(count));
  }

  /** `from` gives the starting guess and the tension. */
  async fit(mesh: TMesh, from?: Earlier): Promise<Attempt> {
    const { parallel } = this;
    const { points, footprint } = this.domain;
    const { space, runs } = await this.layOut(mesh, from?.tspline);
    const samples = { ...heightSamples(points, footprint), weights: await this.weigh() };

    const start = from && transferHeights(from.tspline, space);
    const tension = from?.tension && transferPerElement(from.tension, from.tspline, space);
    const options = {
      fairing: this.goal.fairing,
      aspect: footprint.width / footprint.depth,
      precision: 1e-3,
      runs,
      start,
      tension,
    };
    const heights = await fitHeights(space.elements, samples, options, parallel);
    return this.judge({ tspline: withHeights(space, heights), tension });
  }

  refit(from: Earlier): Promise<Attempt> {
    return this.fit(from.tspline.mesh, from);
  }

  /** Makes `attempt` the surface that sets the next weights. */
  async returnTo(attempt: Attempt): Promise<Attempt> {
    return attempt === this.last ? attempt : this.judge(attempt);
  }

  async judge({ tspline, tension }: Earlier): Promise<Attempt> {
    const { parallel, residuals } = this;
    const { points, footprint, count, noise } = this.domain;
    const { tolerance, coverage, robust } = this.goal;
    const { runs, cells, cellBoxes } = await this.layOut(tspline.mesh, tspline);
    const surface = { elements: tspline.elements, patches: tspline.patches };
    await parallel.forEach(residualsKernel, { tspline: surface, footprint, points, residuals }, chunkCount(count));
    if (robust) await this.findOutliers();
    const ranges = borrowFloat64((2 * runs.runs.length) / 3);
    const heldOutScale = Math.max(tolerance, 3 * noise);
    const args = { ...runs, footprint, points, residuals, tolerance, heldOutScale, cellBoxes, ranges };
    const sums = await sumPerElement(
      tallyKernel,
      { ...args, outliers: this.outliers, heldOut: this.heldOut },
      TALLY_WIDTH,
      parallel,
    );
    const tally = new Tally(tspline.mesh, { cells, sums, runs: runs.runs, ranges });
    [sums, ranges].forEach(giveBack);
    const [outliers, spare] = [tally.total(OUTLIERS), (1 - coverage) * count];
    if (outliers > Math.max(2 * spare, 0.002 * count, 20)) this.isStrict = false;
    const counted = this.isStrict && outliers <= OUTLIERS_SHARE * spare ? outliers : 0;
    const allowed = Math.floor((1 - coverage) * (tally.total(POINTS) + counted) + 1e-6);
    const excess = tally.total(OUTSIDE) + counted - allowed;
    return (this.last = { tspline, cells, tension, tally, allowed, excess });
  }

  private async layOut(mesh: TMesh, known?: TSpace): Promise<Layout> {
    if (this.layout?.space.mesh === mesh) return this.layout;
    const space = known?.mesh === mesh ? known : await spaceOf(mesh, this.parallel);
    const { points, footprint } = this.domain;
    const runs = await findRuns(space.elements, heightSamples(points, footprint), this.parallel);
    const cells = new Int32Array(space.elements.count).map((_, element) => cellOfElement(space, element));
    const cellBoxes = sharedFloat64(4 * cells.length);
    for (let element = 0; element < cells.length; element++) {
      const box = boxOf(mesh, cells[element]);
      for (let side = 0; side < 4; side++) cellBoxes[4 * element + side] = box[side];
    }
    return (this.layout = { space, runs, cells, cellBoxes });
  }

  private async findOutliers(): Promise<void> {
    const { points, leaves, boxes, noise, count } = this.domain;
    const { residuals, outliers: before, spareOutliers: outliers } = this;
    // The commoner outliers are, the sooner a far point is likelier to be one than to be noise.
    const share = Math.max(1e-4, Math.min(0.05, (this.last?.tally.total(OUTLIERS) ?? 0) / count));
    const score = Math.sqrt(2 * Math.log(6 / share));
    const nearest = this.goal.tolerance * (this.isStrict ? VERY_FAR : 1);
    const args = { tree: { points, leaves, boxes }, residuals, nearest, noise, score, before, outliers };
    await this.parallel.forEach(outliersKernel, args, chunkCount(count, OUTLIER_CHUNK));
    [this.outliers, this.spareOutliers] = [outliers, before];
  }

  private async weigh(): Promise<Float32Array> {
    const { residuals, outliers, heldOut, weights, last } = this;
    const { count, noise } = this.domain;
    const { tolerance, robust } = this.goal;
    const rms = last ? tolerance * Math.sqrt(last.tally.total(SQUARES) / (last.tally.total(POINTS) || 1)) : 0;
    const { isTightening } = this;
    const farthest =
      robust && !this.keepsVolume
        ? Math.max((isTightening ? VERY_FAR : FAR) * tolerance, 2 * rms, 4 * noise)
        : Infinity;
    const aim = isTightening ? AIM * tolerance : Infinity;
    const args = { residuals, outliers, heldOut, farthest, aim, weights };
    await this.parallel.forEach(weightsKernel, args, chunkCount(count));
    return weights;
  }
}
