import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { isOne, writeBezierPatch } from '../spline/bezier-patch';
import type { Elements } from '../spline/elements';
import { momentsKernel, momentWidth, PLACE_MOMENTS, VALUE_MOMENTS } from './moments.kernel';
import { findRuns, sumPerElement, type Runs } from './runs';
import type { Samples } from './samples';

/** All that the normal equations need to know of the samples. */
export interface ElementMoments {
  readonly channels: number;
  /** [elements × `momentWidth`] */
  readonly sums: Float64Array;
  /** [elements × 16]: Bézier patches of the functions' sum, starting with -1 where it is one. Absent: one throughout. */
  readonly denominators?: Float64Array;
}

/** `known` saves finding the samples' elements again. */
export async function sumMoments(
  elements: Elements,
  samples: Samples,
  parallel: Parallel,
  known?: Runs,
): Promise<ElementMoments> {
  const runs = known ?? (await findRuns(elements, samples, parallel));
  const denominators = await denominatorsOf(elements, parallel);
  const { channels } = samples;
  const args = { ...runs, samples, boxes: elements.boxes, denominators };
  return { channels, sums: await sumPerElement(momentsKernel, args, momentWidth(channels), parallel), denominators };
}

async function denominatorsOf(elements: Elements, parallel: Parallel): Promise<Float64Array | undefined> {
  const { kind, knotsU, knotsV, domain } = elements.basis;
  const covers = (knots: Float64Array, at: number): boolean =>
    knots[3] <= domain[at] && knots[knots.length - 4] >= domain[at + 1];
  if (kind === 'bspline' && covers(knotsU, 0) && covers(knotsV, 2)) return undefined;
  const patch = new Float64Array(16);
  let patches: Float64Array | undefined;
  await inChunks(parallel, elements.count, (start, end) => {
    for (let element = start; element < end; element++) {
      writeBezierPatch(elements, element, patch, 0);
      if (!isOne(patch, 0)) (patches ??= sharedFloat64(16 * elements.count).fill(-1)).set(patch, 16 * element);
    }
  });
  return patches;
}

export function totalSquares({ sums, channels }: ElementMoments, channel: number): number {
  let total = 0;
  for (let at = PLACE_MOMENTS + VALUE_MOMENTS * channel + 16; at < sums.length; at += momentWidth(channels)) {
    total += sums[at];
  }
  return total;
}

/** A weighted mean; only roughly so where the functions do not sum to one. */
export function meanValue({ sums, channels, denominators }: ElementMoments, channel: number): number {
  const width = momentWidth(channels);
  let [total, weight] = [0, 0];
  for (let element = 0; element < sums.length / width; element++) {
    const isRational = denominators !== undefined && denominators[16 * element] >= 0;
    total += sums[width * element + PLACE_MOMENTS + VALUE_MOMENTS * channel];
    weight += sums[width * element] * (isRational ? denominators[16 * element + 5] : 1);
  }
  return weight > 0 ? total / weight : 0;
}
