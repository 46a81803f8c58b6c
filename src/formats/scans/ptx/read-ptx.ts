import { counted } from '../../../base/text';
import type { Motion } from '../../../geometry/prepare/move-points';
import type { Vec3 } from '../../../geometry/vector';
import { applyPose } from '../common/apply-pose';
import { dropZeros } from '../common/drop-zeros';
import { cutOff, fewerThanClaimed } from '../common/faults';
import { allocateRecords, sliceRecords, type Raster, type Reader } from '../common/records';
import { parseCell, SPACED } from '../text/cells';
import { Rows, unexpectedRow, type Row } from '../text/rows';
import { openText, wordsOf } from '../text/text-file';

/** Columns, rows, the scanner's position and three axes, and a 4 × 4 matrix that row vectors are multiplied by. */
const HEADER_ROWS = 10;

interface PtxScan {
  readonly width: number;
  readonly height: number;
  readonly pose: Motion;
  readonly firstRow: number;
  readonly hasColors: boolean;
}

/** Leica's PTX: each scan is a header, then a row for every cell of its raster, column after column. */
export const readPtx: Reader = async (file, context) => {
  const { parallel } = context;
  const rows = await Rows.of({ text: openText(file), start: 0, firstLine: 1 }, context);
  const scans: PtxScan[] = [];
  let total = 0;
  for (let at = 0; at < rows.count; at = total + HEADER_ROWS * scans.length) {
    const scan = readHeader(rows, at);
    scans.push(scan);
    total += scan.width * scan.height;
    await parallel.pause();
  }
  const records = allocateRecords(total, scans.some(({ hasColors }) => hasColors) ? 'bytes' : undefined);
  let done = 0;
  for (const { width, height, pose, firstRow, hasColors } of scans) {
    const own = sliceRecords(records, done, (done += width * height));
    await rows.parseStrictly({ ...SPACED, columns: hasColors ? [0, 1, 2, 4, 5, 6] : [0, 1, 2] }, own, firstRow);
    await dropZeros(own.positions, parallel);
    await applyPose(own.positions, pose, parallel);
  }
  const raster = scans.length === 1 ? rasterOf(scans[0]) : undefined;
  return { format: `PTX, ${counted(scans.length, 'scan')}`, records, raster, gapsExplained: true };
};

function rasterOf({ width, height }: PtxScan): Raster | undefined {
  const cellOf = (record: number): number => (record % height) * width + Math.floor(record / height);
  return width > 1 && height > 1 ? { kind: 'range', width, height, cellOf } : undefined;
}

/** Gaps may be written without their colours, so a few rows are looked at. */
const SAMPLED_ROWS = 100;

function readHeader(rows: Rows, at: number): PtxScan {
  const header = rows.slice(at, at + HEADER_ROWS + SAMPLED_ROWS);
  const [width, height] = header.slice(0, 2).map((row) => {
    if (!/^\s*\d+\s*$/.test(row.text)) throw unexpectedRow(row, "a scan's number of columns or rows");
    return Number(row.text);
  });
  if (header.length < HEADER_ROWS) throw cutOff("it ends inside a scan's header");
  const firstRow = at + HEADER_ROWS;
  if (firstRow + width * height > rows.count) throw fewerThanClaimed(width * height, rows.count - firstRow);
  const [x, y, z, shift] = header.slice(HEADER_ROWS - 4, HEADER_ROWS).map(matrixRow);
  const row = (axis: number): Vec3 => [x[axis], y[axis], z[axis]];
  const sample = header.slice(HEADER_ROWS, HEADER_ROWS + width * height);
  const hasColors = sample.some(({ text }) => wordsOf(text).length >= 7);
  return { width, height, pose: { rows: [row(0), row(1), row(2)], shift }, firstRow, hasColors };
}

function matrixRow(row: Row): Vec3 {
  const numbers = wordsOf(row.text).map((word) => parseCell(word) ?? NaN);
  if (numbers.length !== 4 || !numbers.every(Number.isFinite)) throw unexpectedRow(row, 'four numbers of a matrix');
  return [numbers[0], numbers[1], numbers[2]];
}
