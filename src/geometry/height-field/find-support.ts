import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedUint8 } from '../../base/shared-arrays';
import { closeSmallGaps, type Support } from '../spline/support';
import { markSupportKernel } from './find-support.kernel';
import type { Footprint } from './footprint';

const SPACINGS_PER_CELL = 2;
const MOST_CELLS = 512;

/** Where on the footprint the local `points` are. */
export async function findSupport(
  points: Float64Array,
  { width, depth }: Footprint,
  spacing: number,
  parallel: Parallel,
): Promise<Support> {
  const [columns, rows] = [width, depth].map((side) =>
    Math.max(1, Math.min(MOST_CELLS, Math.floor(side / (SPACINGS_PER_CELL * spacing)))),
  );
  const support = { columns, rows, cells: sharedUint8(columns * rows) };
  await parallel.forEach(markSupportKernel, { ...support, points, width, depth }, chunkCount(points.length / 3));
  const { cells } = closeSmallGaps(support);
  support.cells.set(cells);
  return support;
}
