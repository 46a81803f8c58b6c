import { defineKernel } from '../../base/parallel';
import type { Footprint } from '../height-field/footprint';
import type { Runs } from '../least-squares/runs';
import { patchValue } from '../spline/bezier-patch';
import type { HeightTSpline } from './height-tspline';

/** Per entry: Σ w²·φ, Σ w², and how many points under the function are beyond the threshold. */
export const PROPOSAL_SUMS = 3;

interface Args extends Runs {
  readonly tspline: Pick<HeightTSpline, 'elements' | 'patches'>;
  readonly footprint: Footprint;
  readonly points: Float64Array;
  readonly threshold: number;
  readonly mostEntries: number;
  /** Entry k of task t is at k + t × `mostEntries`, so two tasks that share an element keep apart. */
  readonly sums: Float64Array;
}

/** A point with residual r and function values w proposes φ = w·r ÷ Σw² to each of its control points (Eq. 12). */
export const proposalsKernel = defineKernel<Args>('tspline/proposals', (args, task) => {
  const { runs, tasks, points, footprint, threshold, mostEntries, sums } = args;
  const { elements, patches } = args.tspline;
  const { boxes, starts, rowsU, rowsV, bernstein } = elements;
  const values = new Float64Array(mostEntries);
  for (let run = tasks[task]; run < tasks[task + 1]; run++) {
    const element = runs[3 * run];
    const first = starts[element];
    const entries = starts[element + 1] - first;
    const perU = 1 / (boxes[4 * element + 1] - boxes[4 * element]);
    const perV = 1 / (boxes[4 * element + 3] - boxes[4 * element + 2]);
    for (let i = runs[3 * run + 1]; i < runs[3 * run + 2]; i++) {
      const s = (points[3 * i] / footprint.width - boxes[4 * element]) * perU;
      const t = (points[3 * i + 1] / footprint.depth - boxes[4 * element + 2]) * perV;
      const residual = points[3 * i + 2] - patchValue(patches, 16 * element, s, t);
      let squares = 0;
      for (let k = 0; k < entries; k++) {
        const value = cubic(bernstein, 4 * rowsU[first + k], s) * cubic(bernstein, 4 * rowsV[first + k], t);
        values[k] = value;
        squares += value * value;
      }
      const share = residual / squares;
      const isOutside = Math.abs(residual) > threshold;
      for (let k = 0, at = PROPOSAL_SUMS * (first + task * mostEntries); k < entries; k++, at += PROPOSAL_SUMS) {
        const square = values[k] * values[k];
        sums[at] += square * values[k] * share;
        sums[at + 1] += square;
        if (isOutside && square > 0) sums[at + 2]++;
      }
    }
  }
});

function cubic(bernstein: Float64Array, at: number, s: number): number {
  const r = 1 - s;
  return (
    r * r * (r * bernstein[at] + 3 * s * bernstein[at + 1]) +
    s * s * (3 * r * bernstein[at + 2] + s * bernstein[at + 3])
  );
}
