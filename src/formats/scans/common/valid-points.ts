import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../../../base/shared-arrays';
import { momentsOf } from '../../../geometry/points/moments';
import type { ScanGrid } from '../../../geometry/points/point-cloud';
import type { Raster, Records } from './records';

export interface ValidPoints {
  readonly positions: Float64Array;
  readonly colors?: Uint8Array;
  readonly classes?: Uint8Array;
  readonly grid?: ScanGrid;
}

/** Below this share of valid records, a copy frees enough memory to be worth making. */
const WORTH_COPYING = 0.7;

/** Moves the valid records to the front, in place and in order. */
export async function validPoints(
  records: Records,
  raster: Raster | undefined,
  parallel: Parallel,
): Promise<ValidPoints> {
  const total = records.positions.length / 3;
  const cells = raster && sharedUint32(total);
  let count = total;
  if (cells || !(await areAllFinite(records.positions, parallel))) {
    count = 0;
    await inChunks(parallel, total, (start, end) => {
      if (cells) listCells(records.positions, start, end, cells.subarray(count), raster);
      count = closeGaps(records, start, end, count);
    });
  }
  let positions = records.positions.subarray(0, 3 * count);
  if (count < WORTH_COPYING * total) {
    positions = sharedFloat64(3 * count);
    await inChunks(parallel, 3 * count, (start, end) => positions.set(records.positions.subarray(start, end), start));
  }
  const colors = records.colors && (await colorBytes(records.colors.subarray(0, 3 * count), parallel));
  return {
    positions,
    ...(colors && { colors }),
    ...(records.classes && { classes: records.classes.subarray(0, count) }),
    ...(cells && {
      grid: {
        kind: raster.kind,
        width: raster.width,
        height: raster.height,
        mayBeDepth: raster.mayBeDepth,
        cells: cells.subarray(0, count),
      },
    }),
  };
}

async function areAllFinite(positions: Float64Array, parallel: Parallel): Promise<boolean> {
  return (await momentsOf(positions, parallel)).mean.every(Number.isFinite);
}

function isValid(positions: Float64Array, record: number): boolean {
  return 0 * positions[3 * record] + 0 * positions[3 * record + 1] + 0 * positions[3 * record + 2] === 0;
}

function listCells(positions: Float64Array, start: number, end: number, cells: Uint32Array, { cellOf }: Raster): void {
  for (let record = start, listed = 0; record < end; record++) {
    if (isValid(positions, record)) cells[listed++] = cellOf ? cellOf(record) : record;
  }
}

function closeGaps({ positions, colors, classes }: Records, start: number, end: number, kept: number): number {
  for (let record = start; record < end; record++) {
    if (!isValid(positions, record)) continue;
    if (kept < record) {
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * kept + axis] = positions[3 * record + axis];
        if (colors) colors[3 * kept + axis] = colors[3 * record + axis];
      }
      if (classes) classes[kept] = classes[record];
    }
    kept++;
  }
  return kept;
}

/** Files hold colours up to 1, 255 or 65,535 without saying which, and many fill the fields with zeros. */
async function colorBytes(colors: NonNullable<Records['colors']>, parallel: Parallel): Promise<Uint8Array | undefined> {
  if (colors instanceof Uint8Array) return colors;
  let peak = 0;
  await inChunks(parallel, colors.length, (start, end) => {
    let largest = peak;
    for (let i = start; i < end; i++) if (colors[i] > largest) largest = colors[i];
    peak = largest;
  });
  if (peak === 0) return undefined;
  const bytes = sharedUint8(colors.length);
  const scale = peak > 255 ? 1 / 256 : peak <= 1 && colors instanceof Float32Array ? 255 : 1;
  const rounding = peak > 255 ? 0 : 0.5;
  await inChunks(parallel, colors.length, (start, end) => {
    for (let i = start; i < end; i++) bytes[i] = Math.max(0, Math.min(255, colors[i] * scale + rounding));
  });
  return bytes;
}
