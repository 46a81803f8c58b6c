import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedFloat64, sharedUint32 } from '../../../base/shared-arrays';
import { copyPoints, type Sheet } from './sheet';

/** The indices of the points that are marked 1, rising. */
export function markedPoints(marks: Uint8Array): number[] {
  const marked = [];
  for (let i = marks.indexOf(1); i >= 0; i = marks.indexOf(1, i + 1)) marked.push(i);
  return marked;
}

/** The sheet with these points (rising) moved to its `leftOut`. */
export async function leaveOut(sheet: Sheet, indices: readonly number[], parallel: Parallel): Promise<Sheet> {
  if (indices.length === 0) return sheet;
  const { points: all, starts: before } = sheet;
  const points = sharedFloat64(all.length - 3 * indices.length);
  const leftOut = sharedFloat64(sheet.leftOut.length + 3 * indices.length);
  leftOut.set(sheet.leftOut, 3 * indices.length);
  let from = 0;
  indices.forEach((index, gone) => {
    copyPoints(all, from, index, points, from - gone);
    copyPoints(all, index, index + 1, leftOut, gone);
    from = index + 1;
  });
  copyPoints(all, from, all.length / 3, points, from - indices.length);
  const starts = sharedUint32(before.length);
  let passed = 0;
  await inChunks(parallel, starts.length, (start, end) => {
    let gone = passed;
    for (let cell = start; cell < end; cell++) {
      while (gone < indices.length && indices[gone] < before[cell]) gone++;
      starts[cell] = before[cell] - gone;
    }
    passed = gone;
  });
  return { ...sheet, points, starts, leftOut };
}
