import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint32 } from '../../../base/shared-arrays';
import { pickPoints } from './pick-points';
import type { Sheet } from './sheet';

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
  const between = [0, ...indices.flatMap((index) => [index, index + 1]), all.length / 3];
  const points = await pickPoints(all, between, parallel);
  const leftOut = new Float64Array(sheet.leftOut.length + 3 * indices.length);
  leftOut.set(sheet.leftOut);
  leftOut.set(await pickPoints(all, between.slice(1, -1), parallel), sheet.leftOut.length);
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
