import { Scratch, simd } from '../../../geometry/simd/simd';
import type { Records } from '../common/records';
import type { RowParser } from './row-parser';

const MOST_ROWS = 2048;
/** A block whose rows keep needing the full parser is left to it. */
const MOST_MISSES = 32;

/** The quickest way through the loaded block: many rows at once, for as long as they are bare numbers. */
export class PlainRows {
  /** The start of the first line that `store` left. */
  next = 0;
  private misses = 0;
  private readonly roles: number;
  private readonly points: Float64Array;
  private readonly others: Float64Array;

  constructor(
    private readonly parser: RowParser,
    private readonly records: Records,
  ) {
    const scratch = new Scratch();
    this.roles = scratch.copy(parser.roles);
    this.points = scratch.float64(3 * MOST_ROWS);
    this.others = scratch.float64(4 * MOST_ROWS).fill(0);
  }

  /** Stores the plain rows from `at` on, the first as `record`, and returns how many there were. */
  store(at: number, end: number, record: number): number {
    this.next = at;
    if (this.misses >= MOST_MISSES) return 0;
    const { roles, delimiter, padding, mark } = this.parser;
    const layout = [this.roles, roles.length, delimiter, padding, mark];
    let stored = 0;
    for (let rows = MOST_ROWS; rows === MOST_ROWS; stored += rows) {
      const most = Math.min(MOST_ROWS, this.records.positions.length / 3 - record - stored);
      if (most <= 0) break;
      rows = simd.parseRows(this.next, end, most, ...layout, this.points.byteOffset, this.others.byteOffset);
      this.next = simd.nextRow();
      this.copyOut(rows, record + stored);
    }
    if (stored < MOST_MISSES) this.misses++;
    return stored;
  }

  private copyOut(rows: number, first: number): void {
    const { positions, colors, classes } = this.records;
    const { others } = this;
    positions.set(this.points.subarray(0, 3 * rows), 3 * first);
    for (let row = 0; colors && row < rows; row++) {
      for (let channel = 0; channel < 3; channel++) colors[3 * (first + row) + channel] = others[4 * row + channel];
    }
    for (let row = 0; classes && row < rows; row++) classes[first + row] = others[4 * row + 3];
  }
}
