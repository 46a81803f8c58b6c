import type { Parallel } from '../../base/parallel';
import { giveBack, sharedFloat64 } from '../../base/shared-arrays';
import type { Elements } from '../spline/elements';
import { solveMoments, type FitOptions } from './fit-least-squares';
import { sumMoments } from './moments';
import { momentWidth } from './moments.kernel';
import type { Runs } from './runs';
import type { Samples } from './samples';
import { removeTrend, trendOf } from './trend';

export const LIGHT_FAIRING = 0.001;
/**
 * As multiples of a light fairing, added where an element has few points or none: noise at a gap's rim would
 * otherwise be carried across it as a slope.
 */
const GAP_FAIRING = 50;
const GAP_TENSION = 5;

export interface HeightOptions extends Pick<FitOptions, 'start' | 'precision'> {
  /** As the solver's, for elements with data. 0 is plain least squares. */
  readonly fairing: number;
  /** The footprint's width over its depth. */
  readonly aspect: number;
  /** The samples' runs, if they are known. */
  readonly runs?: Runs;
  /** Per element, beside that of gaps. */
  readonly tension?: Float64Array;
}

/**
 * Control heights for functions that sum to one. What is fitted is the height above the best plane, so a surface
 * that runs out of data settles parallel to that plane, and a tilt changes nothing.
 */
export async function fitHeights(
  elements: Elements,
  samples: Samples,
  { fairing, aspect, start, precision, runs, tension: given }: HeightOptions,
  parallel: Parallel,
): Promise<Float64Array> {
  const moments = await sumMoments(elements, samples, parallel, runs);
  const plane = trendOf(elements, moments);
  removeTrend(elements, moments, plane);
  const trend = planeHeights(elements, plane);
  const light = Math.min(fairing, LIGHT_FAIRING);
  const bend = sharedFloat64(elements.count);
  const tension = sharedFloat64(elements.count);
  for (let element = 0; element < elements.count; element++) {
    const count = moments.sums[momentWidth(1) * element];
    bend[element] = fairing + (GAP_FAIRING * light) / (1 + count) ** 2;
    tension[element] = (count === 0 ? GAP_TENSION * light : 0) + (given ? given[element] : 0);
  }
  const options = { fairing: bend, tension, aspect, precision, start: start?.map((height, k) => height - trend[k]) };
  const { controls } = await solveMoments(elements, moments, options, parallel);
  giveBack(moments.sums);
  for (let k = 0; k < controls.length; k++) controls[k] += trend[k];
  return controls;
}

/** A plane's control heights are its own heights at the means of each function's inner knots. */
export function planeHeights({ basis, functionCount }: Elements, [level, perU, perV]: readonly number[]): Float64Array {
  const { kind, knotsU, knotsV } = basis;
  const columns = knotsU.length - 4;
  const mean = (knots: Float64Array, at: number): number => (knots[at + 1] + knots[at + 2] + knots[at + 3]) / 3;
  const heights = sharedFloat64(functionCount);
  for (let k = 0; k < functionCount; k++) {
    const u = mean(knotsU, kind === 'tspline' ? 5 * k : k % columns);
    const v = mean(knotsV, kind === 'tspline' ? 5 * k : Math.floor(k / columns));
    heights[k] = level + perU * u + perV * v;
  }
  return heights;
}
