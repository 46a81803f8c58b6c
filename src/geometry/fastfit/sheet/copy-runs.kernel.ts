import { chunkRange, defineKernel } from '../../../base/parallel';

interface Args {
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** [runs × 2]: each one's first point in `from`, and the one after its last in `to`. */
  readonly runs: Uint32Array;
}

/** By a loop, since `set` copies shared memory several times more slowly. */
export const copyRunsKernel = defineKernel<Args>('fastfit/copy-runs', ({ from, to, runs }, chunk) => {
  const [start, end] = chunkRange(chunk, to.length / 3);
  for (let run = 0, first = 0; first < end; first = runs[run + 1], run += 2) {
    const shift = 3 * (runs[run] - first);
    for (let k = 3 * Math.max(start, first), last = 3 * Math.min(end, runs[run + 1]); k < last; k++) {
      to[k] = from[k + shift];
    }
  }
});
