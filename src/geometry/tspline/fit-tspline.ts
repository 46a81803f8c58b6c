import type { Parallel } from '../../base/parallel';
import type { FitDomain } from '../height-field/fit-domain';
import { requireSameDomain, tsplineSurface, type TSplineSurface } from '../height-field/height-surface';
import { fitHeights } from '../least-squares/fit-heights';
import { heightSamples } from '../least-squares/samples';
import { withHeights } from './height-tspline';

/** One iteration of LS-T (Kermarrec and Morgenstern, §2.4.1): the best surface on the present mesh. */
export async function fitTSpline(
  surface: TSplineSurface,
  domain: FitDomain,
  fairing: number,
  parallel: Parallel,
): Promise<TSplineSurface> {
  requireSameDomain(surface, domain);
  const { tspline, footprint } = surface;

  const options = { fairing, aspect: footprint.width / footprint.depth, start: tspline.heights };
  const heights = await fitHeights(tspline.elements, heightSamples(domain.points, footprint), options, parallel);
  return tsplineSurface(domain, withHeights(tspline, heights), surface.iteration + 1);
}
