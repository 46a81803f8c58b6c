import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint32 } from '../../../base/shared-arrays';
import { pickPoints } from './pick-points';
import { depthLimit, limitAt, pointCount, type Sheet } from './sheet';

export interface SegmentOptions {
  /** Neighbours this share of their depth apart, beyond their noise, are not joined. */
  readonly distance: number;
  /** Segments with fewer points are left out. */
  readonly fewest: number;
}

/** Depths come in steps of about this many standard deviations of their noise. */
const NOISE_STEPS = 4;
const ROWS_PER_TURN = 64;

/** Points that follow each other in one row and are joined. */
interface Run {
  readonly row: number;
  readonly column: number;
  length: number;
  /** A run that this one is joined to, and that came before it; itself for the first of a segment. */
  parent: number;
}

/** The connected parts of a depth frame, largest first. The first also holds the points that were left out. */
export async function segment(sheet: Sheet, options: SegmentOptions, parallel: Parallel): Promise<Sheet[]> {
  const runs = await joinRuns(sheet, options.distance, parallel);
  const byRoot = new Map<number, { count: number; runs: Run[] }>();
  runs.forEach((run, index) => {
    const root = rootOf(runs, index);
    const part = byRoot.get(root) ?? { count: 0, runs: [] };
    if (root === index) byRoot.set(root, part);
    part.count += run.length;
    part.runs.push(run);
  });
  const parts = [...byRoot.values()].sort((a, b) => b.count - a.count);
  const kept = parts.filter(({ count }) => count >= options.fewest);
  // A frame that is mostly specks is noise or is no camera's: it stays whole rather than be lost.
  if (2 * kept.reduce((sum, { count }) => sum + count, 0) < pointCount(sheet)) return [sheet];
  const segments: Sheet[] = [];
  for (const part of kept) segments.push(await sheetOfRuns(sheet, part.runs, parallel));
  const specks = parts.slice(kept.length).flatMap((part) => part.runs);
  segments[0] = { ...segments[0], leftOut: await pointsOfRuns(sheet, specks, parallel) };
  return segments;
}

async function joinRuns(sheet: Sheet, distance: number, parallel: Parallel): Promise<Run[]> {
  const { columns, rows, starts, points, frame } = sheet;
  const noise = depthLimit(sheet, NOISE_STEPS * sheet.noise);
  const originZ = frame.origin[2];
  const isNear = (a: number, b: number): boolean => {
    const x = points[3 * a] - points[3 * b];
    const y = points[3 * a + 1] - points[3 * b + 1];
    const z = points[3 * a + 2] - points[3 * b + 2];
    const limit = distance * (points[3 * a + 2] + originZ) + limitAt(noise, points[3 * a + 2]);
    return x * x + y * y + z * z <= limit * limit;
  };
  const runs: Run[] = [];
  const runAbove = new Int32Array(columns).fill(-1);
  const joinRow = (row: number): void => {
    for (let column = 0, cell = row * columns, run = -1, joined = -1; column < columns; column++, cell++) {
      const point = starts[cell];
      const above = runAbove[column];
      if (point === starts[cell + 1]) {
        runAbove[column] = run = -1;
        continue;
      }
      if (run < 0 || !isNear(point, point - 1)) {
        run = runs.push({ row, column, length: 0, parent: runs.length }) - 1;
        joined = -1;
      }
      runs[run].length++;
      runAbove[column] = run;
      if (above < 0 || above === joined || !isNear(point, starts[cell - columns])) continue;
      const [a, b] = [rootOf(runs, (joined = above)), rootOf(runs, run)];
      runs[Math.max(a, b)].parent = Math.min(a, b);
    }
  };
  const joinRows = (start: number, end: number): void => {
    for (let row = start; row < end; row++) joinRow(row);
  };
  await inChunks(parallel, rows, joinRows, ROWS_PER_TURN);
  return runs;
}

function rootOf(runs: Run[], index: number): number {
  while (runs[index].parent !== index) index = runs[index].parent = runs[runs[index].parent].parent;
  return index;
}

async function sheetOfRuns(sheet: Sheet, runs: Run[], parallel: Parallel): Promise<Sheet> {
  const left = runs.reduce((least, { column }) => Math.min(least, column), Infinity);
  const columns = runs.reduce((most, { column, length }) => Math.max(most, column + length), 0) - left;
  const top = runs[0].row;
  const rows = runs[runs.length - 1].row + 1 - top;
  const starts = startsOfRuns(runs, left, top, columns, rows);
  const offset = [sheet.offset[0] + left, sheet.offset[1] + top] as const;
  return { ...sheet, columns, rows, starts, offset, points: await pointsOfRuns(sheet, runs, parallel) };
}

function startsOfRuns(runs: Run[], left: number, top: number, columns: number, rows: number): Uint32Array {
  const starts = sharedUint32(columns * rows + 1);
  let cell = 0;
  let count = 0;
  for (const { row, column, length } of runs) {
    const first = (row - top) * columns + column - left;
    while (cell < first) starts[cell++] = count;
    while (cell < first + length) starts[cell++] = count++;
  }
  return starts.fill(count, cell);
}

function pointsOfRuns({ columns, starts, points }: Sheet, runs: Run[], parallel: Parallel): Promise<Float64Array> {
  const ranges: number[] = [];
  for (const { row, column, length } of runs) {
    ranges.push(starts[row * columns + column], starts[row * columns + column] + length);
  }
  return pickPoints(points, ranges, parallel);
}
