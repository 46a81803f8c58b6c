import { inChunks, type Parallel } from '../../../base/parallel';
import { closeSmallGaps, type Support } from '../../spline/support';
import { pointCount, type Sheet } from './sheet';

/** Scattered points leave cells empty by chance, and hardly ever a square that should have this many. */
const POINTS_PER_SQUARE = 5;
const MOST_SIDE = 1024;

/** Where the sheet has points: pixel by pixel for an organized scan. Undefined where that is everywhere. */
export async function sheetSupport(sheet: Sheet, parallel: Parallel): Promise<Support | undefined> {
  if (sheet.scale) return scatteredSupport(sheet, sheet.scale, parallel);
  const { columns, rows, starts } = sheet;
  if (pointCount(sheet) === columns * rows) return undefined;
  const cells = new Uint8Array(columns * rows);
  await inChunks(parallel, cells.length, (start, end) => {
    for (let cell = start; cell < end; cell++) cells[cell] = Number(starts[cell + 1] > starts[cell]);
  });
  return sheet.kind === 'range' ? closeSmallGaps({ columns, rows, cells }) : { columns, rows, cells };
}

async function scatteredSupport(sheet: Sheet, scale: readonly number[], parallel: Parallel): Promise<Support> {
  const { points } = sheet;
  const [columns, rows] = [sheet.columns, sheet.rows].map((side) =>
    Math.min(MOST_SIDE, Math.ceil(side * Math.sqrt(sheet.density / POINTS_PER_SQUARE))),
  );
  const [perX, perY] = [(scale[0] * columns) / sheet.columns, (scale[1] * rows) / sheet.rows];
  const cells = new Uint8Array(columns * rows);
  await inChunks(parallel, pointCount(sheet), (start, end) => {
    for (let i = start; i < end; i++) {
      const row = Math.min(rows - 1, (points[3 * i + 1] * perY) | 0);
      cells[row * columns + Math.min(columns - 1, (points[3 * i] * perX) | 0)] = 1;
    }
  });
  return closeSmallGaps({ columns, rows, cells });
}
