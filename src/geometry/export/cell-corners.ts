import { countBelow } from './refine-knots';

/** The distinct corners of a tiling by rectangles, and which of them lie on each rectangle's border. */
export class CellCorners {
  readonly count: number;
  private readonly lines: readonly Float64Array[];
  /** [cells × 4]: each one's u0, u1, v0 and v1 as lines. */
  private readonly boxes: Uint32Array;
  /** The corners as i × rows + j, and as j × columns + i, both rising. A corner's number is its place in the first. */
  private readonly byColumn: Float64Array;
  private readonly byRow: Float64Array;

  /** `cells` as `chordCells` gives them. `seam` is where u is joined to its start, if it is closed. */
  constructor(
    cells: readonly number[],
    private readonly seam?: readonly [start: number, end: number],
  ) {
    const lines = (this.lines = [distinctLines(cells, 1, seam), distinctLines(cells, 3)]);
    const boxes = (this.boxes = new Uint32Array((4 * cells.length) / 5));
    for (let at = 0; at < boxes.length; at++) {
      boxes[at] = countBelow(lines[(at >> 1) & 1], cells[5 * (at >> 2) + 1 + (at & 3)]);
    }
    const [columns, rows] = [lines[0].length, lines[1].length];
    const keys = new Float64Array(boxes.length);
    for (let at = 0; at < keys.length; at++) {
      keys[at] = this.wrapped(boxes[(at & ~3) + (at & 1)]) * rows + boxes[(at & ~3) + 2 + ((at >> 1) & 1)];
    }
    this.byColumn = keys.sort().filter((key, at) => at === 0 || key !== keys[at - 1]);
    this.byRow = this.byColumn.map((key) => (key % rows) * columns + Math.floor(key / rows)).sort();
    this.count = this.byColumn.length;
  }

  /** Anticlockwise from the lower left. */
  around(cell: number, visit: (corner: number, u: number, v: number) => void): void {
    const { boxes, byColumn, byRow } = this;
    const [us, vs] = this.lines;
    const [i0, i1, j0, j1] = [boxes[4 * cell], boxes[4 * cell + 1], boxes[4 * cell + 2], boxes[4 * cell + 3]];
    const [bottom, top] = [j0 * us.length, j1 * us.length];
    const [left, right] = [i0 * vs.length, this.wrapped(i1) * vs.length];
    const inRow = (i: number, j: number): void => visit(countBelow(byColumn, i * vs.length + j), us[i], vs[j]);
    for (let at = countBelow(byRow, bottom + i0); byRow[at] < bottom + i1; at++) inRow(byRow[at] - bottom, j0);
    for (let at = countBelow(byColumn, right + j0); byColumn[at] <= right + j1; at++) {
      visit(at, us[i1], vs[byColumn[at] - right]);
    }
    for (let at = countBelow(byRow, top + i1) - 1; byRow[at] > top + i0; at--) inRow(byRow[at] - top, j1);
    for (let at = countBelow(byColumn, left + j1); byColumn[at] > left + j0; at--) {
      visit(at, us[i0], vs[byColumn[at] - left]);
    }
  }

  private wrapped(column: number): number {
    return this.seam && column === this.lines[0].length - 1 ? 0 : column;
  }
}

/** Of values that differ only by rounding, the greatest stands for all. */
function distinctLines(cells: readonly number[], field: number, more: readonly number[] = []): Float64Array {
  const values = new Set(more);
  for (let at = field; at < cells.length; at += 5) values.add(cells[at]).add(cells[at + 1]);
  const sorted = Float64Array.from(values).sort();
  const rounding = 1e-14 * Math.max(Math.abs(sorted[0]), Math.abs(sorted[sorted.length - 1]));
  return sorted.filter((value, k) => !(sorted[k + 1] - value <= rounding));
}
