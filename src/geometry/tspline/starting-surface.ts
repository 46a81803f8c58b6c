import type { Parallel } from '../../base/parallel';
import type { FitDomain } from '../height-field/fit-domain';
import { tsplineSurface, type TSplineSurface } from '../height-field/height-surface';
import { planeHeights } from '../least-squares/fit-heights';
import { sumMoments } from '../least-squares/moments';
import { heightSamples } from '../least-squares/samples';
import { trendOf } from '../least-squares/trend';
import { spaceOf, withHeights } from './height-tspline';
import { MOST_STARTING_CELLS, startingMesh, type TMesh } from './mesh/t-mesh';

const FEWEST_POINTS_PER_CELL = 25;

/**
 * `cells` across the shorter side, and as many along the longer as make them `stretch` times as wide as deep, as far
 * as there are points for them.
 */
export function meshOver({ footprint, count }: FitDomain, cells: number, stretch = 1): TMesh {
  const ratio = footprint.width / (stretch * footprint.depth);
  const most = Math.min(MOST_STARTING_CELLS, count / (FEWEST_POINTS_PER_CELL * cells));
  const along = Math.max(cells, Math.round(Math.min(most, cells * Math.max(ratio, 1 / ratio))));
  return ratio >= 1 ? startingMesh(along, cells) : startingMesh(cells, along);
}

/** The least-squares plane, on an even mesh. */
export async function startingSurface(domain: FitDomain, cells: number, parallel: Parallel): Promise<TSplineSurface> {
  const space = await spaceOf(meshOver(domain, cells), parallel);
  const moments = await sumMoments(space.elements, heightSamples(domain.points, domain.footprint), parallel);
  return tsplineSurface(domain, withHeights(space, planeHeights(space.elements, trendOf(space.elements, moments))), 0);
}
