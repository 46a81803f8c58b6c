import { isSlope, nextFilled } from '../sheet/cross-line';
import { limitAt, type Cells, type Limit, type Raster } from '../sheet/sheet';

/** A plane in space that has one side of a jump above it: its normal, then its distance from the origin. */
export type Divide = readonly [x: number, y: number, z: number, level: number];

/** A cut through a patch: 2 × the line of cells + the axis that it cuts (0 is u). */
export type Cut = number;

/** A gap counts as a jump from this many thresholds on. */
export const JUMP = 1.5;
/** And only where it is this share of the patch's whole range: a steep slope has gaps too. */
const LEAST_SHARE = 0.25;
/** The lead that settles whether a gap is a slope or a jump. */
const VOTES = 3;
const BUCKETS = 16;
const lows = new Float64Array(BUCKETS);
const highs = new Float64Array(BUCKETS);

/** Looks for a gap in a patch's points along `direction`, which need not be of length one. */
export function findDivide(raster: Raster, cells: Cells, direction: Float64Array, limit: Limit): Divide | undefined {
  const { columns, starts, points } = raster;
  const size = Math.hypot(direction[0], direction[1], direction[2]);
  const plane: Divide = [direction[0] / size, direction[1] / size, direction[2] / size, 0];
  let least = Infinity;
  let greatest = -Infinity;
  let nearest = Infinity;
  for (let row = cells[2] * columns; row < cells[3] * columns; row += columns) {
    for (let i = starts[row + cells[0]], end = starts[row + cells[1]]; i < end; i++) {
      const height = heightOver(plane, points, i);
      if (height < least) least = height;
      if (height > greatest) greatest = height;
      if (points[3 * i + 2] < nearest) nearest = points[3 * i + 2];
    }
  }
  let widest = Math.max(JUMP * limitAt(limit, nearest), LEAST_SHARE * (greatest - least));
  if (!(greatest - least > widest)) return undefined;
  lows.fill(Infinity);
  highs.fill(-Infinity);
  const perHeight = (BUCKETS - 0.5) / (greatest - least);
  for (let row = cells[2] * columns; row < cells[3] * columns; row += columns) {
    for (let i = starts[row + cells[0]], end = starts[row + cells[1]]; i < end; i++) {
      const height = heightOver(plane, points, i);
      const bucket = ((height - least) * perHeight) | 0;
      if (height < lows[bucket]) lows[bucket] = height;
      if (height > highs[bucket]) highs[bucket] = height;
    }
  }
  let divide: Divide | undefined;
  for (let bucket = 1, below = highs[0]; bucket < BUCKETS; bucket++) {
    if (lows[bucket] === Infinity) continue;
    if (lows[bucket] - below > widest) {
      widest = lows[bucket] - below;
      divide = [plane[0], plane[1], plane[2], below + widest / 2];
    }
    below = highs[bucket];
  }
  return divide;
}

function heightOver(divide: Divide, points: Float64Array, i: number): number {
  return divide[0] * points[3 * i] + divide[1] * points[3 * i + 1] + divide[2] * points[3 * i + 2] - divide[3];
}

/** A patch's points, counted by their side of a jump. */
export class Sides {
  readonly count: number;
  /** How many are on the side that has fewer. */
  readonly minority: number;
  private readonly above: number;
  /** Per axis, [lines × 2]: how many points each column or row has below the divide, and above it. */
  private readonly tallies: readonly number[][];

  constructor(
    private readonly raster: Raster,
    private readonly cells: Cells,
    private readonly divide: Divide,
  ) {
    const { columns, starts, points } = raster;
    const byColumn = new Array<number>(2 * (cells[1] - cells[0])).fill(0);
    const byRow = new Array<number>(2 * (cells[3] - cells[2])).fill(0);
    let count = 0;
    let above = 0;
    for (let row = cells[2]; row < cells[3]; row++) {
      for (let column = cells[0], cell = row * columns + column; column < cells[1]; column++, cell++) {
        for (let i = starts[cell]; i < starts[cell + 1]; i++, count++) {
          const side = Number(heightOver(divide, points, i) > 0);
          byColumn[2 * (column - cells[0]) + side]++;
          byRow[2 * (row - cells[2]) + side]++;
          above += side;
        }
      }
    }
    this.tallies = [byColumn, byRow];
    this.count = count;
    this.above = above;
    this.minority = Math.min(above, count - above);
  }

  /** Whether the minority keeps off the patch's rim, as a spike does and the edge of a step does not. */
  isEnclosed(): boolean {
    const side = this.minoritySide();
    return this.tallies.every((tally) => tally[side] === 0 && tally[tally.length - 2 + side] === 0);
  }

  /** Whether the two sides meet only on slopes. On a steep one, every line of cells is far from the next. */
  isSlope(): boolean {
    const { raster, cells, divide } = this;
    const { columns, starts, points } = raster;
    const isAbove = (cell: number): boolean => heightOver(divide, points, starts[cell]) > 0;
    let slopes = 0;
    for (let row = cells[2]; row < cells[3]; row++) {
      for (let column = cells[0], cell = row * columns + column; column < cells[1]; column++, cell++) {
        for (let axis = 0; axis < 2 && starts[cell + 1] > starts[cell]; axis++) {
          const next = nextFilled(raster, cell, axis, 1, axis ? cells[3] - 1 - row : cells[1] - 1 - column);
          if (next < 0 || isAbove(next) === isAbove(cell)) continue;
          slopes += isSlope(raster, cell, next, axis) ? 1 : -1;
          if (Math.abs(slopes) === VOTES) return slopes > 0;
        }
      }
    }
    return slopes > 0;
  }

  markMinority(marks: Uint8Array, mark: 0 | 1): void {
    const { columns, starts, points } = this.raster;
    const { cells, divide } = this;
    const side = this.minoritySide();
    for (let row = cells[2] * columns; row < cells[3] * columns; row += columns) {
      for (let i = starts[row + cells[0]], end = starts[row + cells[1]]; i < end; i++) {
        if (Number(heightOver(divide, points, i) > 0) === side) marks[i] = mark;
      }
    }
  }

  /** The cut that leaves its two parts least mixed, by Gini's measure, and less than `most`; none for a single cell. */
  bestCut(most = Infinity): Cut | undefined {
    const mixture = (below: number, above: number): number => (below * above) / (below + above || 1);
    let best: Cut | undefined;
    let least = most;
    this.tallies.forEach((tally, axis) => {
      for (let line = 1, below = 0, above = 0; 2 * line < tally.length; line++) {
        below += tally[2 * line - 2];
        above += tally[2 * line - 1];
        const mixed = mixture(below, above) + mixture(this.count - this.above - below, this.above - above);
        // Among equals, as across a hole, the one nearest the middle.
        const cost = mixed + 1e-6 * Math.abs(4 * line - tally.length);
        if (cost < least) [least, best] = [cost, 2 * (this.cells[2 * axis] + line) + axis];
      }
    });
    return best;
  }

  private minoritySide(): number {
    return Number(this.above === this.minority);
  }
}
