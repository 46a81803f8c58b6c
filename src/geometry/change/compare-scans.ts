import type { Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import { median } from '../algebra/quantile';
import type { Raster } from '../analysis/raster';
import type { FitDomain } from '../height-field/fit-domain';
import { isUpright, type Footprint } from '../height-field/footprint';
import { requireSameDomain, type TSplineSurface } from '../height-field/height-surface';
import type { Georeference } from '../points/point-cloud';
import { hasData } from '../spline/support';
import { tsplineHeights } from '../tspline/height-tspline';
import { boxOf, cellAtPlace } from '../tspline/mesh/t-mesh';
import { dot, subtract } from '../vector';
import { changedPatches, LEAST_SCORE, SIGNIFICANT, type Scores } from './changed-patches';
import type { Pair } from './common-domains';
import { arePaired, fitDifferences } from './fit-differences';
import { fitTogether } from './fit-together';
import type { Estimate } from './height-variance';

/** The later height less the earlier, where both scans have data. */
export interface ChangeMap extends Raster<Float32Array> {
  readonly georeference: Georeference;
  /** The later surface's, and its height at each cell. */
  readonly footprint: Footprint;
  readonly heights: Float64Array;
}

export interface Change {
  readonly all: ChangeMap;
  /** The same, with 0 where noise explains the change. */
  readonly significant: ChangeMap;
  /** Volumes of the patches that are significant. */
  readonly gained: number;
  readonly lost: number;
  /** The net volume over the whole common area, significant or not. */
  readonly netOverall: number;
  readonly commonArea: number;
  readonly significantShare: number;
  /** The typical height change that can just be told from noise, with 95% confidence. */
  readonly detectionLimit: number;
}

const [FEWEST_CELLS, MOST_CELLS] = [256, 1024];

/** `registration` is the standard deviation of the error in aligning the scans, which no number of points lessens. */
export async function compareScans(
  surfaces: Pair<TSplineSurface>,
  domains: Pair<FitDomain>,
  registration: number,
  parallel: Parallel,
): Promise<Change> {
  surfaces.forEach((surface, k) => requireSameDomain(surface, domains[k]));
  requireSameRectangle(domains[0].footprint, domains[1].footprint);
  const estimate = await (arePaired(domains)
    ? fitDifferences(domains, parallel)
    : fitTogether(surfaces, domains, parallel));
  const { all, errors, ...scores } = await sampleChange(estimate, surfaces[1], domains, registration, parallel);
  const known = errors.filter((error) => !Number.isNaN(error));
  if (known.length === 0) {
    throw new UserError('The two scans have data in no common place. Check that they show the same surface.');
  }
  const marks = changedPatches(scores);
  const cellArea = (all.footprint.width * all.footprint.depth) / marks.length;
  let [gained, lost, netOverall, flagged] = [0, 0, 0, 0];
  all.values.forEach((change, cell) => {
    netOverall += cellArea * change || 0;
    if (marks[cell] && change > 0) gained += cellArea * change;
    if (marks[cell] && change < 0) lost -= cellArea * change;
    flagged += Number(marks[cell] === SIGNIFICANT);
  });
  const values = all.values.map((change, cell) => (marks[cell] === SIGNIFICANT || Number.isNaN(change) ? change : 0));
  return {
    all,
    significant: { ...all, values },
    gained,
    lost,
    netOverall,
    commonArea: cellArea * known.length,
    significantShare: flagged / known.length,
    detectionLimit: LEAST_SCORE * median(known),
  };
}

async function sampleChange(
  estimate: Estimate,
  after: TSplineSurface,
  domains: Pair<FitDomain>,
  registration: number,
  parallel: Parallel,
): Promise<Scores & { all: ChangeMap; errors: Float32Array }> {
  const { footprint, georeference, spacing } = domains[1];
  const { width, depth, origin, axes } = footprint;
  const longer = Math.max(width, depth);
  const size = longer / Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, longer / spacing));
  const [columns, rows] = [width, depth].map((side) => Math.max(4, Math.round(side / size)));
  const [values, errors, scores, shares] = [0, 1, 2, 3].map(() => new Float32Array(columns * rows).fill(NaN));
  const heights = new Float64Array(columns * rows);
  const lift = dot(subtract(origin, domains[0].footprint.origin), axes[2]);
  const places = new Float64Array(3 * columns).map((_, at) => (width * (at / 3 + 0.5)) / columns);
  const { mesh } = estimate.tspline;
  for (let row = 0; row < rows; row++) {
    const t = (row + 0.5) / rows;
    for (let column = 0; column < columns; column++) places[3 * column + 1] = depth * t;
    const [now, changes, variances] = [after.tspline, estimate.tspline, estimate.variance].map((tspline) => {
      const out = new Float64Array(columns);
      tsplineHeights(tspline, footprint, places, 0, columns, out);
      return out;
    });
    heights.set(now, row * columns);
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      const s = (column + 0.5) / columns;
      if (!hasData(domains[0].support, s, t) || !hasData(domains[1].support, s, t)) continue;
      const [u0, u1, v0, v1] = boxOf(mesh, cellAtPlace(mesh, s, t));
      values[cell] = changes[column] + lift;
      errors[cell] = Math.sqrt(variances[column] + registration ** 2);
      scores[cell] = values[cell] / errors[cell];
      shares[cell] = Math.min(1, 1 / ((u1 - u0) * (v1 - v0) * values.length));
    }
    await parallel.pause();
  }
  const [left, bottom] = [dot(origin, axes[0]), dot(origin, axes[1])];
  const extent = [left, left + width, bottom, bottom + depth] as const;
  // A wall's map is not in the scan's coordinate system.
  const placing = { extent, footprint, georeference: isUpright(axes) ? georeference : { unit: georeference.unit } };
  return { all: { columns, rows, values, heights, ...placing }, errors, columns, scores, shares };
}

function requireSameRectangle(a: Footprint, b: Footprint): void {
  const offset = subtract(a.origin, b.origin);
  const gaps = [dot(offset, a.axes[0]), dot(offset, a.axes[1]), a.width - b.width, a.depth - b.depth];
  const slack = 1e-9 * Math.max(a.width, a.depth) + 1e-14 * Math.hypot(...a.origin);
  if (dot(a.axes[2], b.axes[2]) < 1 - 1e-12 || gaps.some((gap) => Math.abs(gap) > slack)) {
    throw new UserError('The two surfaces stand on different rectangles. Fit both over one "Common domain" node.');
  }
}
