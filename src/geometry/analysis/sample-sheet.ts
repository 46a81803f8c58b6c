import { inChunks, type Parallel } from '../../base/parallel';
import { writeHeights } from '../height-field/height-surface';
import { SplineEvaluator } from '../spline/evaluate';
import type { DeviationMap } from './deviation-map';
import { elementsOf, gridOver, type Sheet } from './sheets';

/** Points of a sheet's surfaces on an even grid, the bottom row first. */
export interface SheetSamples {
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns × 3], about some point near them. A height field's are in its own frame. */
  readonly points: Float64Array;
  /** Which surface each is on; -1 where there is no data. */
  readonly owners: Int32Array;
}

export async function sampleSheet(sheet: Sheet, map: DeviationMap, parallel: Parallel): Promise<SheetSamples> {
  const { box, splines, fits } = sheet;
  const [columns, rows] = gridOver(sheet, splines[0].isPicture ? 300_000 : 60_000, 640);
  const points = new Float64Array(3 * columns * rows);
  const owners = new Int32Array(columns * rows);
  const evaluators: SplineEvaluator[] = [];
  const { surface } = fits[0];
  const { footprint, origin } = splines[0];
  const sample = (index: number): void => {
    const [s, t] = [(index % columns) / (columns - 1), Math.floor(index / columns) / (rows - 1)];
    const cell = Math.min(map.rows - 1, Math.floor(t * map.rows)) * map.columns;
    const owner = (owners[index] = map.owners[cell + Math.min(map.columns - 1, Math.floor(s * map.columns))]);
    if (footprint) {
      points[3 * index] = s * footprint.width;
      points[3 * index + 1] = t * footprint.depth;
    }
    if (owner < 0 || surface.kind !== 'free') return;
    const evaluator = (evaluators[owner] ??= new SplineEvaluator(splines[owner], elementsOf(splines[owner])));
    if (!evaluator.evaluate(box[0] + s * (box[1] - box[0]), box[2] + t * (box[3] - box[2]))) owners[index] = -1;
    for (let axis = 0; axis < 3; axis++) {
      const value = evaluator.point[axis] + (splines[owner].origin[axis] - origin[axis]);
      if (footprint) points[3 * index + 2] += value * footprint.axes[2][axis];
      else points[3 * index + axis] = value;
    }
  };
  const heights = new Float64Array(8192);
  const sampleAll = (start: number, end: number): void => {
    for (let index = start; index < end; index++) sample(index);
    if (surface.kind === 'free') return;
    writeHeights(surface, points, start, end, heights);
    for (let index = start; index < end; index++) points[3 * index + 2] = heights[index - start];
  };
  await inChunks(parallel, owners.length, sampleAll, heights.length);
  return { columns, rows, points, owners };
}
