import { quoted } from '../common/faults';
import { splitCells, type Dialect } from '../text/cells';
import { ambiguous, nameColumns, type NamedColumns } from './column-names';
import { DELIMITERS } from './find-dialect';
import { firstCoordinate, mayBeSplitDecimals, splitDecimals, type Column } from './guess-columns';

/** How far above the first row a header is looked for. */
const MOST_LINES_BACK = 50;

/** The columns as named by the last line before the rows that names x and y. */
export function columnsFromHeader(
  preamble: readonly string[],
  table: readonly Column[],
  dialect: Dialect,
  warnings: string[],
): NamedColumns | undefined {
  for (const line of preamble.slice(-MOST_LINES_BACK).reverse()) {
    const header = line.replace(/^\s*(#+|\/\/+|%+)\s*/, '').replace(/^\s*(columns|fields|format)\s*[:=]\s*/i, '');
    for (const delimiter of new Set([dialect.delimiter, ...DELIMITERS])) {
      const cells = headerCells(header, delimiter, table.length);
      const named = nameColumns(cells);
      if (!named) continue;
      const linesUp = cells.length === table.length || (cells.length > table.length && delimiter !== ' ');
      if (linesUp) return withHeights(named, table, header);
      if (named.columns[2] < 0) continue;
      if (cells.length < 5 && mayBeSplitDecimals(table.slice(cells.length - 3), dialect)) throw splitDecimals();
      return aligned(named, table, header, warnings);
    }
  }
  return undefined;
}

/** Between spaces, a name of several words is kept whole where brackets or wider gaps show it. */
function headerCells(header: string, delimiter: string, width: number): string[] {
  if (delimiter !== ' ') {
    const cells = splitCells(header, delimiter);
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  }
  const wide = header.trim().split(/\s{2,}|\t/);
  return wide.length === width ? wide : splitCells(header.replace(/\s+(?=[([])/g, ''), ' ');
}

/** A header such as x, y, thickness: the only other number is z. */
function withHeights(named: NamedColumns, table: readonly Column[], header: string): NamedColumns {
  if (named.columns[2] >= 0) return named;
  const others = table.flatMap((column, at) => (column.isNumeric && !named.columns.includes(at) ? [at] : []));
  const after = others.filter((at) => at > Math.max(named.columns[0], named.columns[1]));
  const candidates = others.length > 1 ? after : others;
  if (candidates.length !== 1) throw ambiguous(`its header ${quoted(header)} names no z or elevation`);
  return { ...named, columns: named.columns.map((column, role) => (role === 2 ? candidates[0] : column)) };
}

/** Where names and columns differ in number, the header gives the order and the numbers give the place. */
function aligned(named: NamedColumns, table: readonly Column[], header: string, warnings: string[]): NamedColumns {
  const axes = named.columns.slice(0, 3);
  const first = Math.min(...axes);
  if (Math.max(...axes) - first !== 2) throw ambiguous(`its header ${quoted(header)} does not line up with its rows`);
  const shift = firstCoordinate(table, warnings) - first;
  return {
    ...named,
    columns: named.columns.map((column) => (table[column + shift] && column >= 0 ? column + shift : -1)),
  };
}
