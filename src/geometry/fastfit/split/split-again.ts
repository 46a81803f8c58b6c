import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint8 } from '../../../base/shared-arrays';
import { buildMesh } from '../mesh/t-mesh';
import { leaveOut, markedPoints } from '../sheet/leave-out';
import { cellsAt, fixedLimit, pointCount, type Cells, type Raster } from '../sheet/sheet';
import { collectLeaves, splitBoxes, type LeafOf, type Patches } from './bezier-split';
import { halving, partsOf } from './split.kernel';

/**
 * A single cell cannot be halved, so there the nearest patches that can give the surface its freedom, up to this many
 * cells away. With knots between the points, it takes a row of single cells to pass through one point of them.
 */
const FARTHEST = 8;
/** A tolerance that takes more patches than both of these is down in the noise, and is given up. */
const MOST_PATCHES = { count: 20_000, perPoint: 1 / 4 };

/**
 * Quarters the patches where the connected surface misses the tolerance, and splits the parts until they are within it.
 * `residuals` has one for each point. Undefined where there is nothing to split, or far too much.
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
  const parts: number[] = [];
  for (let index = 0; index < count; index++) {
    if (marked[index]) parts.push(...halves(cellsAt(boxes, index)).flatMap(halves).flat());
    else kept.push([patches, index]);
  }
  if (parts.length === 0) return undefined;
  const marks = sharedUint8(pointCount(sheet));
  const rules = { limit: fixedLimit(tolerance), jumpLimit, cutting, spare: 0, shortest: 1 };
  const { leaves: added } = await splitBoxes(sheet, parts, rules, marks, parallel);
  if (kept.length + added.count > Math.max(MOST_PATCHES.count, MOST_PATCHES.perPoint * marks.length)) return undefined;
  for (let index = 0; index < added.count; index++) {
    // Errors are kept in multiples of the first threshold, which these patches are as good as within.
    added.errors[index] = Math.min(1, added.errors[index]);
    kept.push([added, index]);
  }
  const fitted = await leaveOut(sheet, markedPoints(marks), parallel);
  return { ...patches, ...collectLeaves(kept), isRefined: true, sheet: fitted };
}

function halves(cells: Cells): Cells[] {
  const cut = halving(cells, 1);
  return cut ? [0, 1].map((half) => cellsAt(partsOf(cells, cut), half)) : [cells];
}

async function markMisses(
  { sheet, boxes, count }: Patches,
  residuals: Float64Array,
  tolerance: number,
  parallel: Parallel,
): Promise<Uint8Array> {
  const marked = new Uint8Array(count);
  const { columns, rows, starts } = sheet;
  const { faceOf } = buildMesh(columns, rows, boxes);
  const markAround = ([a0, a1, b0, b1]: Cells, reach: number): boolean => {
    let isFound = false;
    for (let row = Math.max(0, b0 - reach); row < Math.min(rows, b1 + reach); row++) {
      for (let column = Math.max(0, a0 - reach); column < Math.min(columns, a1 + reach); column++) {
        const face = faceOf[row * columns + column];
        if (!halving(cellsAt(boxes, face), 1)) continue;
        marked[face] = 1;
        isFound = true;
      }
    }
    return isFound;
  };
  const mark = (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      const cells = cellsAt(boxes, index);
      if (!misses(sheet, cells, residuals, tolerance)) continue;
      if (halving(cells, 1)) marked[index] = 1;
      else {
        // Several points in one cell share a patch for good, and more freedom around them hardly parts them.
        const cell = cells[2] * columns + cells[0];
        const farthest = starts[cell + 1] - starts[cell] > 1 ? 2 : FARTHEST;
        for (let reach = 2; reach <= farthest && !markAround(cells, reach);) reach *= 2;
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
