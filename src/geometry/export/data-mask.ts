import type { Rectangle, Spline } from '../spline/spline';
import type { Axis } from './nurbs';

/** In cells: a rectangle that only touches a cell does not overlap it. */
const TOUCH = 1e-4;

/** Tells in constant time how much of a rectangle of parameters has data. */
export class DataMask {
  readonly counts: readonly [columns: number, rows: number];
  private readonly domain: Rectangle;
  /** [(rows + 1) × (columns + 1)]: the cells with data below and left of each corner. */
  private readonly totals: Uint32Array;

  constructor({ domain, support }: Pick<Spline, 'domain' | 'support'>) {
    const { columns, rows, cells } = support ?? { columns: 1, rows: 1, cells: [1] };
    this.domain = domain;
    this.counts = [columns, rows];
    const totals = (this.totals = new Uint32Array((columns + 1) * (rows + 1)));
    for (let row = 0; row < rows; row++) {
      for (let column = 0, sum = 0, at = (row + 1) * (columns + 1) + 1; column < columns; column++, at++) {
        sum += cells[row * columns + column];
        totals[at] = totals[at - columns - 1] + sum;
      }
    }
  }

  /** The share, 0 to 1, of the overlapped cells that have data. */
  share(u0: number, u1: number, v0: number, v1: number): number {
    const { totals } = this;
    const [left, bottom] = [this.firstCell(0, u0), this.firstCell(1, v0)];
    const [right, top] = [Math.max(left + 1, this.endCell(0, u1)), Math.max(bottom + 1, this.endCell(1, v1))];
    const [below, above] = [bottom * (this.counts[0] + 1), top * (this.counts[0] + 1)];
    const filled = totals[above + right] - totals[above + left] - totals[below + right] + totals[below + left];
    return filled / ((right - left) * (top - bottom));
  }

  /** The parameter at which a cell starts. */
  line(axis: Axis, cell: number): number {
    const { domain } = this;
    return domain[2 * axis] + ((domain[2 * axis + 1] - domain[2 * axis]) * cell) / this.counts[axis];
  }

  firstCell(axis: Axis, from: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor(this.inCells(axis, from) + TOUCH)));
  }

  /** One past the last cell. */
  endCell(axis: Axis, to: number): number {
    return Math.min(this.counts[axis], Math.ceil(this.inCells(axis, to) - TOUCH));
  }

  private inCells(axis: Axis, parameter: number): number {
    const { domain } = this;
    return ((parameter - domain[2 * axis]) / (domain[2 * axis + 1] - domain[2 * axis])) * this.counts[axis];
  }
}
