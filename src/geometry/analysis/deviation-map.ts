import { inChunks, type Parallel } from '../../base/parallel';
import { DataMask } from '../export/data-mask';
import type { Raster } from './raster';
import { gridOver, type Sheet } from './sheets';

export interface DeviationMap extends Raster<Float32Array> {
  /** Per cell: which of the sheet's fits lies there, or -1. */
  readonly owners: Int32Array;
}

const MOST_CELLS_ACROSS = 640;
const FILLING_ROUNDS = 4;

/** Each cell's mean deviation; or its largest, where that is beyond the tolerance, so that no miss is averaged away. */
export async function deviationMap(sheet: Sheet, parallel: Parallel): Promise<DeviationMap> {
  const { box, fits, splines } = sheet;
  const points = fits.reduce((count, { residuals }) => count + residuals.length, 0);
  const area = (u0: number, u1: number, v0: number, v1: number): number => Math.abs((u1 - u0) * (v1 - v0));
  const covered = splines.reduce(
    (sum, spline) => sum + new DataMask(spline).share(...spline.domain) * area(...spline.domain),
    0,
  );
  // About one point to a cell where there is data, and never finer than a frame's own pixels.
  const isRaster = sheet.kind === 'pixels' && points > 0.8 * covered;
  const cells = isRaster ? area(...box) : (0.9 * points * area(...box)) / covered;
  const [columns, rows] = gridOver(sheet, cells, MOST_CELLS_ACROSS);
  const [sums, worst] = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
  const counts = new Uint32Array(sums.length);
  const owners = new Int32Array(sums.length).fill(-1);
  for (const [owner, { points, places, residuals, surface }] of fits.entries()) {
    const { domain, footprint } = splines[owner];
    const tolerance = surface.verdict?.tolerance ?? Infinity;
    const [source, stride] = places ? [places, 2] : [points, 3];
    const [wide, deep] = places || !footprint ? [1, 1] : [footprint.width, footprint.depth];
    const [perU, perV] = [columns / (box[1] - box[0]), rows / (box[3] - box[2])];
    const [startX, scaleX] = [(domain[0] - box[0]) * perU, ((domain[1] - domain[0]) * perU) / wide];
    const [startY, scaleY] = [(domain[2] - box[2]) * perV, ((domain[3] - domain[2]) * perV) / deep];
    await inChunks(parallel, residuals.length, (start, end) => {
      for (let i = start; i < end; i++) {
        const column = Math.max(0, Math.min(columns - 1, Math.floor(startX + scaleX * source[stride * i] + 1e-3)));
        const row = Math.max(0, Math.min(rows - 1, Math.floor(startY + scaleY * source[stride * i + 1] + 1e-3)));
        const cell = row * columns + column;
        sums[cell] += residuals[i];
        counts[cell]++;
        owners[cell] = owner;
        if (Math.abs(residuals[i]) > Math.max(tolerance, Math.abs(worst[cell]))) worst[cell] = residuals[i];
      }
    });
  }
  const means = new Float32Array(sums.length);
  for (let cell = 0; cell < means.length; cell++) means[cell] = sums[cell] / counts[cell];
  const map = { columns, rows, values: means, owners, extent: sheet.extent };
  if (!isRaster && fits.length === 1) fillBetweenPoints(map, sheet);
  for (let cell = 0; cell < means.length; cell++) if (worst[cell]) means[cell] = worst[cell];
  return map;
}

/** Cells that fall between the points take their neighbours' mean. Gaps in the scan stay empty. */
function fillBetweenPoints({ columns, rows, values, owners }: DeviationMap, { splines: [spline], box }: Sheet): void {
  const { support } = spline;
  const mask = new DataMask(spline);
  for (let round = 0; round < FILLING_ROUNDS; round++) {
    const before = values.slice();
    for (let cell = 0; cell < values.length; cell++) {
      if (owners[cell] >= 0) continue;
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      const u = box[0] + ((column + 0.5) / columns) * (box[1] - box[0]);
      const v = box[2] + ((row + 0.5) / rows) * (box[3] - box[2]);
      if (mask.share(u, u, v, v) === 0) continue;
      let [sum, found, seen] = [0, 0, 0];
      for (let j = Math.max(0, row - 1); j <= Math.min(rows - 1, row + 1); j++) {
        for (let i = Math.max(0, column - 1); i <= Math.min(columns - 1, column + 1); i++, seen++) {
          if (Number.isNaN(before[j * columns + i])) continue;
          sum += before[j * columns + i];
          found++;
        }
      }
      if (found < (support ? 2 : 0.4 * seen)) continue;
      values[cell] = sum / found;
      owners[cell] = 0;
    }
  }
}
