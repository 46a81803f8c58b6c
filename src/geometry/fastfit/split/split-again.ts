import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint8 } from '../../../base/shared-arrays';
import { buildMesh } from '../mesh/t-mesh';
import { leaveOut, markedPoints } from '../sheet/leave-out';
import { cellsAt, fixedLimit, pointCount, type Cells, type Raster } from '../sheet/sheet';
import { collectLeaves, splitBoxes, type LeafOf, type Patches } from './bezier-split';
import { halving, partsOf } from './split.kernel';

/**
 * Halves the patches where the connected surface misses the tolerance, and splits the halves until they are within it.
 * `residuals` has one for each point. Undefined where there is nothing to split.
 */
export async function splitAgain(
  patches: Patches,
  residuals: Float64Array,
  tolerance: number,
  parallel: Parallel,
): Promise<Patches | undefined> {
  const { sheet, boxes, count, jumpLimit, cutting } = patches;
  const marked = await markMisses(patches, residuals, tolerance, parallel);
  const kept: LeafOf[] = [];
  const halves: number[] = [];
  for (let index = 0; index < count; index++) {
    const cut = marked[index] && halving(cellsAt(boxes, index), 1);
    if (cut) halves.push(...partsOf(cellsAt(boxes, index), cut));
    else kept.push([patches, index]);
  }
  if (halves.length === 0) return undefined;
  const marks = sharedUint8(pointCount(sheet));
  const rules = { limit: fixedLimit(tolerance), jumpLimit, cutting, spare: 0, shortest: 1 };
  const { leaves: added } = await splitBoxes(sheet, halves, rules, marks, parallel);
  for (let index = 0; index < added.count; index++) {
    // Errors are kept in multiples of the first threshold; these patches are as good as within it.
    added.errors[index] = Math.min(1, added.errors[index]);
    kept.push([added, index]);
  }
  return {
    ...patches,
    ...collectLeaves(kept),
    isRefined: true,
    sheet: await leaveOut(sheet, markedPoints(marks), parallel),
  };
}

/** A single cell cannot be halved, so there the patches beside it give the surface its freedom. */
async function markMisses(
  { sheet, boxes, count }: Patches,
  residuals: Float64Array,
  tolerance: number,
  parallel: Parallel,
): Promise<Uint8Array> {
  const marked = new Uint8Array(count);
  const { columns, rows } = sheet;
  const { faceOf } = buildMesh(columns, rows, boxes);
  const mark = (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      const cells = cellsAt(boxes, index);
      if (!misses(sheet, cells, residuals, tolerance)) continue;
      marked[index] = 1;
      if (halving(cells, 1)) continue;
      for (let row = Math.max(0, cells[2] - 2); row < Math.min(rows, cells[3] + 2); row++) {
        for (let column = Math.max(0, cells[0] - 2); column < Math.min(columns, cells[1] + 2); column++) {
          marked[faceOf[row * columns + column]] = 1;
        }
      }
    }
  };
  await inChunks(parallel, count, mark, 64);
  return marked;
}

function misses({ columns, starts }: Raster, cells: Cells, residuals: Float64Array, tolerance: number): boolean {
  for (let row = cells[2] * columns; row < cells[3] * columns; row += columns) {
    for (let i = starts[row + cells[0]], end = starts[row + cells[1]]; i < end; i++) {
      if (Math.abs(residuals[i]) > tolerance) return true;
    }
  }
  return false;
}
