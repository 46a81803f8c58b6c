import { inChunks, type Parallel } from '../../base/parallel';
import { formatCount, formatNumber } from '../../base/text';
import { UserError } from '../../base/user-error';
import { DataMask } from '../export/data-mask';
import { controlBox } from '../export/extent';
import { isUpright, type Footprint } from '../height-field/footprint';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { heightLookup } from './height-at';
import type { Raster } from './raster';
import { roundStep } from './round-step';

export interface RasterOptions {
  readonly cellSize: number | 'auto';
  readonly trim: boolean;
}

type Grid = Omit<Raster, 'values'>;

const MOST_CELLS = 200_000_000;
const [FEWEST_ACROSS, MOST_ACROSS] = [256, 4096];

export function isUprightField(spline: Spline): spline is Spline & { footprint: Footprint } {
  return spline.footprint !== undefined && isUpright(spline.footprint.axes);
}

/** The z of any surfaces over the scan's x and y. It is in single precision unless that would show as steps. */
export async function heightRaster(
  splines: readonly Spline[],
  options: RasterOptions,
  parallel: Parallel,
): Promise<Raster> {
  const { min, max } = controlBox(splines);
  const isCoarse = Math.max(-min[2], max[2]) > 100 * (max[2] - min[2]);
  const allocate = ({ columns, rows }: Grid): Raster['values'] =>
    new (isCoarse ? Float64Array : Float32Array)(columns * rows);
  const [first] = splines;
  if (splines.length === 1 && isUprightField(first)) {
    const grid = planGrid(first, options.cellSize);
    const values = allocate(grid).fill(NaN);
    const keep = (cell: number, { point }: SplineEvaluator): number => (values[cell] = first.origin[2] + point[2]);
    await visitCells(first, grid, { trim: options.trim, order: 0 }, keep, parallel);
    return { ...grid, values };
  }
  const [width, depth] = [max[0] - min[0], max[1] - min[1]];
  const size = options.cellSize === 'auto' ? roundStep(Math.max(width, depth) / 800) : options.cellSize;
  const grid = centredGrid([min[0], min[1]], width, depth, size);
  const { columns, extent } = grid;
  const [values, lookup] = [allocate(grid), heightLookup(splines)];
  const fill = (start: number, end: number): void => {
    for (let cell = start; cell < end; cell++) {
      const found = lookup(
        extent[0] + ((cell % columns) + 0.5) * size,
        extent[2] + (Math.floor(cell / columns) + 0.5) * size,
      );
      values[cell] = found && (found.hasData || !options.trim) ? found.z : NaN;
    }
  };
  await inChunks(parallel, values.length, fill, 1024);
  return { ...grid, values };
}

/** Square cells over a height field. By default they are about as fine as its points and its control points. */
export function planGrid(
  { footprint, support, points }: Spline & { footprint: Footprint },
  cellSize: number | 'auto',
): Grid {
  const { width, depth } = footprint;
  const longer = Math.max(width, depth);
  const detail = Math.min(Math.sqrt((3 * width * depth) / points.length), width / (support?.columns ?? 1)) / 2;
  const size = roundStep(Math.max(longer / MOST_ACROSS, Math.min(longer / FEWEST_ACROSS, detail) / 1.5));
  return centredGrid(
    isUpright(footprint.axes) ? footprint.origin : [0, 0],
    width,
    depth,
    cellSize === 'auto' ? size : cellSize,
  );
}

/** Evaluates a height field at the middle of each cell that overlaps its data. */
export function visitCells(
  spline: Spline & { footprint: Footprint },
  { columns, rows, extent }: Grid,
  { trim, order }: { trim: boolean; order: 0 | 2 },
  visit: (cell: number, evaluator: SplineEvaluator) => void,
  parallel: Parallel,
): Promise<void> {
  const { domain, footprint, support } = spline;
  const evaluator = new SplineEvaluator(spline);
  const mask = new DataMask({ domain, support: trim ? support : undefined });
  const du = ((domain[1] - domain[0]) * (extent[1] - extent[0])) / (columns * footprint.width);
  const dv = ((domain[3] - domain[2]) * (extent[3] - extent[2])) / (rows * footprint.depth);
  const [left, bottom] = [(domain[0] + domain[1] - du * columns) / 2, (domain[2] + domain[3] - dv * rows) / 2];
  return inChunks(parallel, columns * rows, (start, end) => {
    for (let cell = start; cell < end; cell++) {
      const u = left + (cell % columns) * du;
      const v = bottom + Math.floor(cell / columns) * dv;
      if (mask.share(u, u + du, v, v + dv) > 0 && evaluator.evaluate(u + du / 2, v + dv / 2, order))
        visit(cell, evaluator);
    }
  });
}

/** It overhangs by less than half a cell on each side, so that every cell's middle is over the rectangle. */
function centredGrid([x, y]: readonly number[], width: number, depth: number, size: number): Grid {
  const [columns, rows] = [width, depth].map((side) => Math.floor(side / size + 1e-9) + 1);
  if (!(columns * rows <= MOST_CELLS)) {
    throw new UserError(
      `A cell size of ${formatNumber(size)} gives ${formatCount(columns)} × ${formatCount(rows)} cells, and the most is ` +
        '200 million. Raise "cellSize", or leave it at auto.',
    );
  }
  const [left, bottom] = [x + (width - columns * size) / 2, y + (depth - rows * size) / 2];
  return { columns, rows, extent: [left, left + columns * size, bottom, bottom + rows * size] };
}
