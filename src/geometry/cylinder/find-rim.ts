import type { Parallel } from '../../base/parallel';
import { median } from '../algebra/quantile';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { add, cross, dot, length, pointAt, scale, subtract, type Vec3 } from '../vector';
import { treeOf } from './even-sample';
import type { TubeFrame } from './tube-frame';
import type { TubeGrid } from './tube-spline';

/** In one round, a rim moves by at most this share of the tube's length. */
const LONGEST_MOVE = 0.25;
/** Data to the side counts as less far out. A rim that is too short is pulled out by the fit; one too long stays. */
const ASIDE = 0.5;
const SMOOTHING_SWEEPS = 12;

/** Per column, how far the data runs on past an open end, as a share of the range of v. It is negative where it ends sooner. */
export async function rimShifts(
  { sample, reach }: TubeFrame,
  { columns, rows, points }: TubeGrid,
  isTop: boolean,
  parallel: Parallel,
): Promise<number[]> {
  const search = new NeighbourSearch(sample, 10, 3);
  const grid = await treeOf(points, parallel);
  const onGrid = new NeighbourSearch(grid, 1, 3);
  // Where the rim curls, going straight on leads to data that the surface has already.
  const isLeftToRim = (point: number): boolean => {
    onGrid.find(...pointAt(sample.points, point));
    const row = Math.floor(grid.order[onGrid.indices[0]] / columns);
    return (isTop ? rows - 1 - row : row) <= 1;
  };
  const back = Math.ceil(rows / 30);
  const shifts = Array.from({ length: columns }, (_, column) => {
    const [rim, inner] = [0, back].map((row) => pointAt(points, (isTop ? rows - 1 - row : row) * columns + column));
    const [left, right] = [columns - 2, 2].map((by) =>
      pointAt(points, (isTop ? rows - 1 : 0) * columns + ((column + by) % columns)),
    );
    const [meridian, sideways] = [subtract(rim, inner), subtract(right, left)];
    const square = subtract(meridian, scale(sideways, dot(meridian, sideways) / dot(sideways, sideways)));
    const step = length(square);
    if (!(step > 0.1 * length(meridian))) return undefined;
    const whole = (step * (rows - 1)) / back;
    const outwards = scale(square, 1 / step);
    const lastDataNear = (distance: number): number => {
      const probe: Vec3 = add(rim, scale(outwards, distance));
      search.find(...probe);
      const limit = (1.5 * reach + 0.15 * Math.max(0, distance)) ** 2;
      const near = Array.from(search.indices).filter((i, k) => search.squares[k] <= limit && isLeftToRim(i));
      return Math.max(
        ...near.map((i) => {
          const offset = subtract(pointAt(sample.points, i), rim);
          return dot(offset, outwards) - ASIDE * length(cross(offset, outwards));
        }),
      );
    };
    let end = lastDataNear(0);
    if (end === -Infinity) return undefined;
    for (let next; end < LONGEST_MOVE * whole && (next = lastDataNear(end + reach)) > end + reach / 100;) end = next;
    return Math.max(end, -reach / 4) / whole;
  });
  return smoothed(shifts);
}

/** Columns without data, and those that only graze it, take their neighbours' values. */
function smoothed(found: (number | undefined)[]): number[] {
  const count = found.length;
  const shifts = found.map((shift, column) =>
    [count - 2, 2].some((by) => found[(column + by) % count] === undefined) ? undefined : shift,
  );
  if (shifts.every((shift) => shift === undefined)) return shifts.map(() => 0);
  const nearest = (column: number, way: number): { shift: number; steps: number } => {
    for (let steps = 1; ; steps++) {
      const shift = shifts[(column + count + way * steps) % count];
      if (shift !== undefined) return { shift, steps };
    }
  };
  const filled = shifts.map((shift, column) => {
    const [left, right] = [nearest(column, -1), nearest(column, 1)];
    return shift ?? (left.shift * right.steps + right.shift * left.steps) / (left.steps + right.steps);
  });
  const around = (values: number[], column: number, offsets: number[]): number[] =>
    offsets.map((offset) => values[(column + count + offset) % count]);
  let values = filled.map((_, column) => median(around(filled, column, [-3, -2, -1, 0, 1, 2, 3])));
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    values = values.map((_, column, all) => around(all, column, [-1, 0, 1]).reduce((sum, each) => sum + each) / 3);
  }
  return values;
}
