import { UserError } from '../../base/user-error';
import { quoted } from '../scans/common/faults';
import { isIgnorable, parseCell, splitCells } from '../scans/text/cells';
import { nameColumns } from '../scans/xyz/column-names';
import { DELIMITERS } from '../scans/xyz/find-dialect';

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly line: number;
}

/** As in "105,5 60,25" and "105,5, 60,25". */
const SPACED_DECIMAL_COMMAS = /^\s*-?\d+(,\d+)?\s+-?\d|^\s*-?\d+,\d+,\s+-?\d+,\d/;

/** x and y are the columns that a header names so, or else each row's first two numbers. */
export function parsePlaces(text: string, name: string): Place[] {
  const places: Place[] = [];
  let columns: number[] | undefined;
  for (const [index, row] of text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .entries()) {
    const cells = cellsOf(row);
    const named = places.length === 0 ? headerColumns(cellsOf(row.replace(/^[\s#/%]+/, ''))) : undefined;
    columns = named ?? columns;
    if (named || isIgnorable(row)) continue;
    const numbers = cells.map((cell) => parseCell(cell));
    const [x = NaN, y = NaN] =
      columns?.map((column) => numbers[column]) ?? numbers.filter((value) => value !== undefined);
    if (Number.isFinite(x + y)) places.push({ x, y, line: index + 1 });
    else if (places.length > 0 || isMeantAsRow(cells, columns !== undefined)) {
      throw new UserError(`Line ${index + 1} of ${name} has no x and y: ${quoted(row)}. Mend it, or start it with #.`);
    }
  }
  if (places.length === 0)
    throw new UserError(`${name} holds no rows of x and y. Write one place a line, such as 105 60.`);
  return places;
}

/** A title may be passed over, but a faulty first row may not: each later height would stand beside the wrong row. */
function isMeantAsRow(cells: readonly string[], isAfterHeader: boolean): boolean {
  if (isAfterHeader) return cells.some((cell) => /\d/.test(cell));
  return (
    cells.length > 1 && cells.some((cell, k) => parseCell(cell) !== undefined && (k === 0 || /\d[.,]\d/.test(cell)))
  );
}

function cellsOf(row: string): string[] {
  const splits = (delimiter: string): boolean =>
    row.trim().includes(delimiter) && !(delimiter === ',' && SPACED_DECIMAL_COMMAS.test(row));
  const ways = DELIMITERS.filter(splits).map((delimiter) => splitCells(row, delimiter));
  const holdsPlace = (cells: string[]): boolean => cells.filter((cell) => parseCell(cell) !== undefined).length > 1;
  return ways.find(holdsPlace) ?? ways.at(0) ?? [row];
}

function headerColumns(cells: readonly string[]): number[] | undefined {
  return nameColumns(cells)?.columns.slice(0, 2);
}
