import type { Parallel } from '../../base/parallel';
import type { FitDomain } from '../height-field/fit-domain';
import type { Footprint } from '../height-field/footprint';
import { tsplineSurface, type TSplineSurface } from '../height-field/height-surface';
import { planeHeights } from '../least-squares/fit-heights';
import { sumMoments } from '../least-squares/moments';
import { heightSamples } from '../least-squares/samples';
import { trendOf } from '../least-squares/trend';
import { spaceOf, withHeights } from './height-tspline';
import { MOST_STARTING_CELLS, startingMesh, type TMesh } from './mesh/t-mesh';

/** `cells` across the shorter side, and as many along the longer as keep them near square. */
export function meshOver(footprint: Footprint, cells: number): TMesh {
  const { width, depth } = footprint;
  const along = Math.min(MOST_STARTING_CELLS, Math.round(cells * Math.max(width / depth, depth / width)));
  return width >= depth ? startingMesh(along, cells) : startingMesh(cells, along);
}

/** The least-squares plane, on an even mesh. */
export async function startingSurface(domain: FitDomain, cells: number, parallel: Parallel): Promise<TSplineSurface> {
  const space = await spaceOf(meshOver(domain.footprint, cells), parallel);
  const moments = await sumMoments(space.elements, heightSamples(domain.points, domain.footprint), parallel);
  return tsplineSurface(domain, withHeights(space, planeHeights(space.elements, trendOf(space.elements, moments))), 0);
}
