import { CHUNK_POINTS, defineKernel } from '../../base/parallel';
import type { Footprint } from '../height-field/footprint';
import type { Runs } from '../least-squares/runs';
import { tsplineHeights, type HeightTSpline } from './height-tspline';

interface Args extends Runs {
  readonly tspline: Pick<HeightTSpline, 'elements' | 'patches'>;
  readonly footprint: Footprint;
  readonly points: Float64Array;
  readonly threshold: number;
  /** Per run. */
  readonly outside: Uint32Array;
}

const heights = new Float64Array(CHUNK_POINTS);

export const countOutsideKernel = defineKernel<Args>('tspline/count-outside', (args, task) => {
  const { runs, tasks, points, threshold, outside } = args;
  for (let run = tasks[task]; run < tasks[task + 1]; run++) {
    const start = runs[3 * run + 1];
    const end = runs[3 * run + 2];
    tsplineHeights(args.tspline, args.footprint, points, start, end, heights);
    let count = 0;
    for (let i = start; i < end; i++) count += Number(Math.abs(points[3 * i + 2] - heights[i - start]) > threshold);
    outside[run] = count;
  }
});
