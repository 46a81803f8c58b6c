import { CHUNK_POINTS, chunkCount, chunkRange, type Kernel, type Parallel } from '../../base/parallel';
import { borrowFloat64, sharedUint32 } from '../../base/shared-arrays';
import type { Elements } from '../spline/elements';
import { findRunsKernel } from './runs.kernel';
import { sampleCount, type Places } from './samples';

/** The samples of each element, as runs of consecutive ones. All arrays are shared. */
export interface Runs {
  /** [runs × 3], by rising element: the element, the first sample and the one after the last. */
  readonly runs: Uint32Array;
  /** [elements + 1]: each element's first run. */
  readonly starts: Uint32Array;
  /** [tasks + 1]: the first run of each share of the work. */
  readonly tasks: Uint32Array;
}

/** Starting on a run costs about as much as this many samples. */
const RUN_COST = 4;

export async function findRuns(elements: Elements, places: Places, parallel: Parallel): Promise<Runs> {
  const count = sampleCount(places);
  const { cuts, links, boxes } = elements;
  // Only the pages that get written take memory.
  const found = sharedUint32(2 * count);
  const counts = sharedUint32(chunkCount(count));
  await parallel.forEach(findRunsKernel, { tree: { cuts, links, boxes }, places, found, counts }, counts.length);
  const starts = sharedUint32(elements.count + 1);
  for (let chunk = 0; chunk < counts.length; chunk++) {
    const first = 2 * chunk * CHUNK_POINTS;
    for (let at = first; at < first + 2 * counts[chunk]; at += 2) starts[found[at + 1] + 1]++;
    await parallel.pause();
  }
  for (let element = 0; element < elements.count; element++) starts[element + 1] += starts[element];
  const runs = sharedUint32(3 * starts[elements.count]);
  const next = starts.slice();
  for (let chunk = 0; chunk < counts.length; chunk++) {
    const [first, end] = chunkRange(chunk, count);
    for (let k = 0, at = 2 * first; k < counts[chunk]; k++, at += 2) {
      const to = 3 * next[found[at + 1]]++;
      runs[to] = found[at + 1];
      runs[to + 1] = found[at];
      runs[to + 2] = k + 1 < counts[chunk] ? found[at + 2] : end;
    }
    await parallel.pause();
  }
  return { runs, starts, tasks: shareOut(runs) };
}

function shareOut(runs: Uint32Array): Uint32Array {
  const firsts = [0];
  for (let at = 0, work = 0; at < runs.length; at += 3) {
    work += runs[at + 2] - runs[at + 1] + RUN_COST;
    if (work < CHUNK_POINTS && at + 3 < runs.length) continue;
    firsts.push(at / 3 + 1);
    work = 0;
  }
  const tasks = sharedUint32(firsts.length);
  tasks.set(firsts);
  return tasks;
}

/** Runs a kernel that adds `width` numbers per element into `sums`, at its `sumRow`, and returns them, borrowed. */
export async function sumPerElement<Args extends Runs>(
  kernel: Kernel<Args & { readonly sums: Float64Array }>,
  args: Args,
  width: number,
  parallel: Parallel,
): Promise<Float64Array> {
  const { runs, starts, tasks } = args;
  const count = starts.length - 1;
  const sums = borrowFloat64(width * (count + tasks.length));
  await parallel.forEach(kernel, { ...args, sums }, tasks.length - 1);
  for (let task = 0; task < tasks.length - 1; task++) {
    const [from, to] = [width * (count + task), width * runs[3 * tasks[task]]];
    for (let k = 0; k < width; k++) sums[to + k] += sums[from + k];
  }
  return sums.subarray(0, width * count);
}

/** For the first run of an element in a task. A task's first element gets a row apart, since others may share it. */
export function sumRow({ runs, starts, tasks }: Runs, task: number, run: number): number {
  return run === tasks[task] ? starts.length - 1 + task : runs[3 * run];
}
