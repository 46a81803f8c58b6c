import { ROLES } from '../common/records';
import { isIgnorable, parseCell, splitCells, type Dialect } from './cells';
import { bytes, isLineEnd, lineEnd } from './line-block';
import { parseNumber } from './parse-number';
import { decodeBytes, SPACE, TAB } from './text-file';

export interface RowLayout extends Dialect {
  /** The column of each of ROLES, or -1. */
  readonly columns: readonly number[];
  /** Red's column holds all three colours, as the bits of an integer or of a float. */
  readonly packedColor?: boolean;
}

/** `count` is a row of one whole number; `gap` has a word for no value where a coordinate should be. */
export type RowKind = 'point' | 'ignorable' | 'count' | 'gap' | 'unreadable';

const QUOTE = 34;
const COMMA = 44;
const DOT = 46;
const packedFloat = new Float32Array(1);
const packedBits = new Uint32Array(packedFloat.buffer);

/** Parses rows of the loaded block into `values`, in the order of ROLES. */
export class RowParser {
  readonly values = new Float64Array(ROLES.length);
  /** Each column's role or -1, up to the last one in use. */
  readonly roles: Int8Array;
  readonly delimiter: number;
  readonly mark: number;
  /** A tab is padding unless it is the delimiter. */
  readonly padding: number;

  constructor(private readonly layout: RowLayout) {
    this.roles = new Int8Array(Math.max(...layout.columns) + 1).fill(-1);
    layout.columns.forEach((column, role) => column >= 0 && (this.roles[column] = role));
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.mark = this.delimiter === COMMA || layout.grouping ? DOT : COMMA;
    this.padding = this.delimiter === TAB ? SPACE : TAB;
  }

  /** The fast way, for plain numbers. Returns where it stopped in the row, or -1 if the row needs `parseAny`. */
  parsePlain(at: number): number {
    const { roles, values, delimiter, mark, padding } = this;
    if (this.layout.grouping === '.') return -1;
    for (let column = 0; column < roles.length; column++) {
      while (bytes[at] === SPACE || bytes[at] === padding) at++;
      const isQuoted = bytes[at] === QUOTE;
      if (isQuoted) at++;
      if (roles[column] >= 0) at = parseNumber(bytes, at, isQuoted ? this.quotedMark() : mark, values, roles[column]);
      else at = this.skipCell(at, isQuoted);
      if (at < 0 || (isQuoted && bytes[at++] !== QUOTE)) return -1;
      if (delimiter !== SPACE) while (bytes[at] === SPACE || bytes[at] === padding) at++;
      if (bytes[at] === delimiter || bytes[at] === padding) at++;
      else if (column < roles.length - 1 || !isLineEnd(bytes[at])) return -1;
    }
    return at;
  }

  parseAny(at: number): RowKind {
    const row = decodeBytes(bytes, at, lineEnd(at));
    if (isIgnorable(row)) return 'ignorable';
    const { columns, delimiter, grouping } = this.layout;
    const cells = splitCells(row.replace(/\s#.*/, ''), delimiter);
    const numbers = columns.map((column) => parseCell(cells[column] ?? '', grouping));
    numbers.forEach((value, role) => (this.values[role] = value ?? 0));
    const point = numbers.slice(0, 3);
    if (point.every(Number.isFinite)) return 'point';
    if (!point.includes(undefined)) return 'gap';
    if (!/^\s*\d+[\s,;]*$/.test(row)) return 'unreadable';
    this.values[0] = parseInt(row);
    return 'count';
  }

  unpackColor(): void {
    const { values } = this;
    packedFloat[0] = values[3];
    const bits = Number.isInteger(values[3]) && Math.abs(values[3]) < 2 ** 32 ? values[3] : packedBits[0];
    values[3] = (bits >> 16) & 255;
    values[4] = (bits >> 8) & 255;
    values[5] = bits & 255;
  }

  private quotedMark(): number {
    return this.layout.grouping ? DOT : COMMA;
  }

  /** Returns -1 at what may be a comment, and at bytes that may be spaces of another kind. */
  private skipCell(at: number, isQuoted: boolean): number {
    if (COMMENT_STARTS.includes(bytes[at])) return -1;
    const stop = isQuoted ? QUOTE : this.delimiter;
    for (; bytes[at] !== stop && !isLineEnd(bytes[at]); at++) {
      if (stop === SPACE && bytes[at] === TAB) break;
      if (stop === SPACE && bytes[at] > 127) return -1;
    }
    return at;
  }
}

const COMMENT_STARTS = [...Buffer.from('#/%')];
