import { inChunks, type Parallel } from '../../base/parallel';
import { sharedUint8 } from '../../base/shared-arrays';
import { nearestSquares } from '../inspect/deviation';
import { diagonalOf } from '../points/bounds';
import { affine } from '../points/rearrange';
import { buildBoxTree, nodeBox } from '../spatial/box-tree';
import { SplineEvaluator } from '../spline/evaluate';
import { closeSmallGaps, type Support } from '../spline/support';
import { subtract } from '../vector';
import { sortedBlocks } from './blocks';
import { generousSpacing, treeOf } from './even-sample';
import { findFolds } from './folds';
import { scatterOf, stepOf, wallThickness } from './outer-wall';
import { drawSample, nearEnough, tubeSize, type TubeFit } from './parameterize';
import { distanceBetween, sampleTube } from './tube-grid';
import { type TubeGrid } from './tube-spline';

/** Shares of the surface are by area. */
export interface TubeCheck {
  readonly support: Support;
  readonly isFlattened: boolean;
  /** The share of the surface outside `support`. */
  readonly bridgedShare: number;
  /** The share of the points that are farther off than `missedBeyond`. */
  readonly missedShare: number;
  readonly missedBeyond: number;
  /** From the surface, where it has data, to the nearest points. */
  readonly gridRms: number;
  /** Of the surface: within 1% of the scan's diagonal from a point; passing through itself; facing inwards. */
  readonly nearShare: number;
  readonly crossingShare: number;
  readonly flippedShare: number;
}

const SAMPLE_POINTS = 50_000;
/** A point is missed at this many times the wall's thickness. */
const MISSED = 1.5;
/** However widely points scatter, no wall is thicker than this many times the least. */
const THICKEST = 12;

export async function checkTube(fit: TubeFit, parallel: Parallel): Promise<TubeCheck> {
  const { spline } = fit.surface;
  const evaluator = new SplineEvaluator(spline);
  const { corners, flipped, crossing } = await findFolds(spline, parallel);
  const [columns, rows] = [corners.columns, corners.rows - 1];
  const us = Array.from({ length: columns }, (_, column) => (column + 0.5) / columns);
  const middles = sampleTube(evaluator, us, rows, (_, row) => (row + 0.5) / rows);
  const areas = cellAreas(corners);
  const total = areas.reduce((sum, area) => sum + area) || 1;
  const shareOf = (test: (cell: number) => unknown): number =>
    areas.reduce((sum, area, cell) => (test(cell) ? sum + area : sum), 0) / total;

  const { squares, diagonal } = await squaresToScan(fit, middles, parallel);
  const sample = await drawSample(fit, SAMPLE_POINTS, parallel);
  const size = tubeSize(spline);
  const near = nearEnough(size);
  const missedBeyond = MISSED * Math.min(THICKEST * near, wallThickness(scatterOf(sample.feet), near));
  const reach = Math.max(missedBeyond / MISSED, 2 * generousSpacing(await buildBoxTree(sample.points, parallel)));
  const { support, missed } = await markSupport(
    fit,
    { columns, rows },
    (cell) => squares[cell] <= reach ** 2,
    missedBeyond,
    parallel,
  );
  const onData = shareOf((cell) => support.cells[cell]) * total || 1;
  return {
    support,
    isFlattened: size.isFlattened,
    bridgedShare: shareOf((cell) => !support.cells[cell]),
    missedShare: missed / fit.residuals.length,
    missedBeyond,
    gridRms: Math.sqrt(areas.reduce((sum, area, cell) => sum + area * support.cells[cell] * squares[cell], 0) / onData),
    nearShare: shareOf((cell) => squares[cell] <= (diagonal / 100) ** 2),
    crossingShare: shareOf((cell) => crossing[cell]),
    flippedShare: shareOf((cell) => flipped[cell]),
  };
}

function cellAreas({ columns, rows, points }: TubeGrid): Float64Array {
  return Float64Array.from({ length: columns * (rows - 1) }, (_, at) => {
    const next = at % columns === columns - 1 ? at + 1 - columns : at + 1;
    const width = distanceBetween(points, at, next) + distanceBetween(points, at + columns, next + columns);
    return (width * distanceBetween(points, at, at + columns)) / 2;
  });
}

async function squaresToScan(
  { points, frame, surface }: TubeFit,
  grid: TubeGrid,
  parallel: Parallel,
): Promise<{ squares: Float64Array; diagonal: number }> {
  const queries = await affine(grid.points, frame.axes, subtract(surface.spline.origin, frame.origin), parallel);
  const squares = new Float64Array(queries.length / 3).fill(Infinity);
  const corners: number[] = [];
  for await (const block of sortedBlocks(points, parallel)) {
    const tree = await buildBoxTree(block.points, parallel);
    (await nearestSquares(tree, queries, 3, parallel)).forEach(
      (square, k) => (squares[k] = Math.min(squares[k], square)),
    );
    corners.push(...tree.boxes.subarray(6, 12));
  }
  return { squares, diagonal: diagonalOf(nodeBox(await treeOf(Float64Array.from(corners), parallel), 1)) };
}

async function markSupport(
  { places, residuals }: TubeFit,
  { columns, rows }: Omit<Support, 'cells'>,
  isNear: (cell: number) => boolean,
  missedBeyond: number,
  parallel: Parallel,
): Promise<{ support: Support; missed: number }> {
  const cells = sharedUint8(columns * rows);
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = Number(isNear(cell));
  let missed = 0;
  await inChunks(parallel, residuals.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const column = stepOf(places[2 * i], columns);
      if (Math.abs(residuals[i]) > missedBeyond) missed++;
      else cells[stepOf(places[2 * i + 1], rows) * columns + column] = 1;
    }
  });
  cells.set(closeSmallGaps({ columns, rows, cells }).cells);
  return { support: { columns, rows, cells }, missed };
}
