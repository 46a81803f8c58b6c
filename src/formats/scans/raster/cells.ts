import { inChunks, type Parallel } from '../../../base/parallel';

/** x = [0] + [1] × column + [2] × row, and y likewise from [3] to [5], at cell centres. */
export type CellTransform = readonly [number, number, number, number, number, number];

export const PIXELS: CellTransform = [0, 1, 0, 0, 0, 1];

/** Gives each record, whose z is set, the x and y of its cell, and marks those whose z is a gap. */
export async function placeCells(
  positions: Float64Array,
  { width, height }: { width: number; height: number },
  [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow]: CellTransform,
  parallel: Parallel,
  isGap?: (z: number) => boolean,
): Promise<void> {
  await inChunks(parallel, width * height, (start, end) => {
    for (let cell = start; cell < end; cell++) {
      const row = (cell / width) | 0;
      const column = cell - row * width;
      positions[3 * cell] = x + xPerColumn * column + xPerRow * row;
      positions[3 * cell + 1] = y + yPerColumn * column + yPerRow * row;
      if (isGap?.(positions[3 * cell + 2])) positions[3 * cell + 2] = NaN;
    }
  });
}

/** Near the largest float, where programs put no-data and then round it in their own ways. */
const NO_HEIGHT = 1e37;

export function isNoData(z: number, noData: number | undefined): boolean {
  return z === noData || Math.abs(z) > NO_HEIGHT || (noData !== undefined && z === Math.fround(noData));
}
