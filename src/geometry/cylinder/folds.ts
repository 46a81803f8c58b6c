import type { Parallel } from '../../base/parallel';
import type { Elements } from '../spline/elements';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { crossingCells } from './self-intersections';
import { cornersOf, evenGrid, gridNormals } from './tube-grid';
import { polesOf, type TubeGrid } from './tube-spline';

/** A raster over a tube's domain. */
export interface Folds {
  /** The cells' corners: one row more than there are cells. */
  readonly corners: TubeGrid;
  /** Per cell, 1 where its normal points against that of the surface around it. */
  readonly flipped: Uint8Array;
  /** Per cell, 1 where it passes through another. */
  readonly crossing: Uint8Array;
}

const CELLS_PER_SPAN = 2;
const FEWEST_CELLS = 64;
const MOST_CELLS = 512;
/** The cosine between the two normals below which a cell is flipped. A steep step reaches 0. */
const FLIPPED = -0.2;

export async function findFolds(spline: Spline, parallel: Parallel, elements?: Elements): Promise<Folds> {
  const [columns, rows] = [spline.knotsU, spline.knotsV].map((knots) =>
    Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, CELLS_PER_SPAN * (knots.length - 7))),
  );
  const corners = evenGrid(new SplineEvaluator(spline, elements), columns, rows + 1);
  await parallel.pause();
  return { corners, flipped: flippedCells(corners), crossing: await crossingCells(corners, polesOf(spline), parallel) };
}

/** Each of a cell's corners spans a triangle with its two neighbours, and a twisted cell has one turned over. */
function flippedCells(grid: TubeGrid): Uint8Array {
  const { columns, rows, points } = grid;
  const usual = gridNormals(grid, CELLS_PER_SPAN);
  const flipped = new Uint8Array(columns * (rows - 1));
  for (let cell = 0; cell < flipped.length; cell++) {
    const round = cornersOf(columns, cell);
    for (let k = 0; k < 4; k++) {
      const at = round[k];
      const next = round[(k + 1) & 3];
      const last = round[(k + 3) & 3];
      let along = 0;
      let square = 0;
      for (let axis = 0; axis < 3; axis++) {
        const i = (axis + 1) % 3;
        const j = (axis + 2) % 3;
        const part =
          (points[next + i] - points[at + i]) * (points[last + j] - points[at + j]) -
          (points[next + j] - points[at + j]) * (points[last + i] - points[at + i]);
        along += part * usual[at + axis];
        square += part * part;
      }
      if (along < FLIPPED * Math.sqrt(square)) flipped[cell] = 1;
    }
  }
  return flipped;
}
