import { inChunks, type Parallel } from '../../base/parallel';
import { quantileInPlace } from '../algebra/quantile';
import { hasData } from '../spline/support';
import { stepOf } from './outer-wall';
import { tubeSize, type TubeFit } from './parameterize';

/** A tube cut along its seam and laid flat, as seen from outside. */
export interface UnrolledMap {
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns], the bottom row first: the mean deviation, or NaN where there is no data. */
  readonly values: Float32Array;
  /** A size that nearly all values are within. */
  readonly limit: number;
  readonly girth: number;
  readonly length: number;
}

const POINTS_PER_CELL = 3;
const MOST_CELLS = 512;
const FILLING_ROUNDS = 3;

export async function unroll({ surface, places, residuals }: TubeFit, parallel: Parallel): Promise<UnrolledMap> {
  const { girth, length } = tubeSize(surface.spline);
  const cell = Math.sqrt((POINTS_PER_CELL * girth * length) / residuals.length) || 1;
  const [columns, rows] = [girth, length].map((side) => Math.max(2, Math.min(MOST_CELLS, Math.round(side / cell))));
  const [sums, counts] = [new Float64Array(columns * rows), new Uint32Array(columns * rows)];
  await inChunks(parallel, residuals.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const column = stepOf(places[2 * i], columns);
      const at = stepOf(places[2 * i + 1], rows) * columns + column;
      sums[at] += residuals[i];
      counts[at]++;
    }
  });
  let values = Float32Array.from(sums, (sum, at) => sum / counts[at]);
  const limit = quantileInPlace(values.filter(Number.isFinite).map(Math.abs), 0.99) || 1;
  const { support } = surface.spline;
  const isScanned = (at: number): boolean =>
    !support || hasData(support, ((at % columns) + 0.5) / columns, (Math.floor(at / columns) + 0.5) / rows);
  for (let round = 0; round < FILLING_ROUNDS; round++) {
    values = values.map((value, at, all) =>
      Number.isNaN(value) && isScanned(at) ? neighbourMean(all, at, columns) : value,
    );
    await parallel.pause();
  }
  return { columns, rows, values, limit, girth, length };
}

function neighbourMean(values: Float32Array, at: number, columns: number): number {
  const first = at - (at % columns);
  const neighbours = [first + ((at + 1) % columns), first + ((at + columns - 1) % columns), at - columns, at + columns];
  const known = neighbours.map((each) => values[each]).filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}
