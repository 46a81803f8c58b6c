import { CHUNK_POINTS, chunkRange, defineKernel } from '../../../base/parallel';
import { quantileInPlace } from '../../algebra/quantile';
import type { Footprint } from '../../height-field/footprint';
import type { BoxTree } from '../../spatial/box-tree.kernel';
import { NeighbourSearch } from '../../spatial/neighbour-search';
import { tsplineHeights, type HeightTSpline } from '../height-tspline';

const heights = new Float64Array(CHUNK_POINTS);

export const residualsKernel = defineKernel<{
  tspline: Pick<HeightTSpline, 'elements' | 'patches'>;
  footprint: Footprint;
  points: Float64Array;
  residuals: Float32Array;
}>('tspline/residuals', ({ tspline, footprint, points, residuals }, chunk) => {
  const [start, end] = chunkRange(chunk, residuals.length);
  tsplineHeights(tspline, footprint, points, start, end, heights);
  for (let i = start; i < end; i++) residuals[i] = points[3 * i + 2] - heights[i - start];
});

export const OUTLIER_CHUNK = 8192;
const NEIGHBOURS = 16;
/** A line of points, such as a kerb, gives each of them three or more like itself among its neighbours. */
const FEWEST_ALIKE = 2.5;
/** Before the true neighbours are sought, this many each way along the points' order are asked. */
const WINDOW = 3;

interface Args {
  readonly tree: BoxTree;
  readonly residuals: Float32Array;
  /** Points nearer to the surface than this are never outliers. */
  readonly nearest: number;
  readonly noise: number;
  /** How many standard deviations from its neighbours an outlier lies, at least. */
  readonly score: number;
  readonly before: Uint8Array;
  readonly outliers: Uint8Array;
}

const around = new Float64Array(NEIGHBOURS + 1);

/**
 * An outlier is off the surface and at odds with its neighbours. Where they are off alike, the surface is what is
 * wrong, however small the feature is.
 */
export const outliersKernel = defineKernel<Args>('tspline/outliers', (args, chunk) => {
  const { tree, residuals, nearest, noise, score, before, outliers } = args;
  const search = new NeighbourSearch(tree, NEIGHBOURS + 1, 2);
  const [start, end] = chunkRange(chunk, residuals.length, OUTLIER_CHUNK);
  const least = Math.max(nearest, 0.8 * score * noise);
  for (let i = start; i < end; i++) {
    const isSuspect = Math.abs(residuals[i]) > least && !isInCompany(args, i);
    outliers[i] = Number(isSuspect && (before[i] === 1 || standsAlone(args, search, i)));
  }
});

function isInCompany({ residuals, before }: Args, i: number): boolean {
  let alike = 0;
  for (let j = Math.max(0, i - WINDOW); j <= Math.min(residuals.length - 1, i + WINDOW); j++) {
    if (j !== i && before[j] === 0 && residuals[j] / residuals[i] > 0.5) alike++;
  }
  return alike >= FEWEST_ALIKE;
}

function standsAlone({ tree, residuals, noise, score, before }: Args, search: NeighbourSearch, i: number): boolean {
  const { indices } = search;
  if (indices.length <= NEIGHBOURS) return false;
  search.find(tree.points[3 * i], tree.points[3 * i + 1], 0);
  for (let k = 0; k <= NEIGHBOURS; k++) around[k] = residuals[indices[k]];
  const usual = quantileInPlace(around, 0.5);
  for (let k = 0; k <= NEIGHBOURS; k++) around[k] = Math.abs(around[k] - usual);
  const offset = residuals[i] - usual;
  if (Math.abs(offset) <= score * Math.max(noise, 1.2 * quantileInPlace(around, 0.5))) return false;
  let alike = 0;
  for (const j of indices) {
    const ratio = (residuals[j] - usual) / offset;
    if (j !== i && ratio > 0.6 && ratio < 1.7) alike += before[j] ? 0.5 : 1;
  }
  return alike < FEWEST_ALIKE;
}
