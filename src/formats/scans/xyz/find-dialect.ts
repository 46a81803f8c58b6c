import { UserError } from '../../../base/user-error';
import { quoted } from '../common/faults';
import { isGrouped, parseCell, splitCells, type Dialect } from '../text/cells';

/** Where two of them explain the rows equally well, the earlier wins. */
export const DELIMITERS = [';', '\t', '|', ',', ' '];

/** The way of splitting that makes most of the sampled rows hold three numbers. */
export function findDialect(rows: readonly string[]): Dialect | undefined {
  let best: { delimiter: string; table: string[][] } | undefined;
  for (const delimiter of DELIMITERS) {
    if (delimiter !== ' ' && !rows.some((row) => row.includes(delimiter))) continue;
    const table = rows.map((row) => splitCells(row, delimiter)).filter((cells) => cells.filter(isNumeric).length >= 3);
    // Spaces also split most of what the others split, only worse: at names, and not at empty cells.
    const margin = delimiter === ' ' && best?.delimiter !== '\t' ? 1.5 : 1;
    if (table.length > margin * (best?.table.length ?? 0)) best = { delimiter, table };
  }
  if (!best) return undefined;
  if (best.delimiter === ',' && rows.filter(isSpacedWithDecimalCommas).length > rows.length / 2) {
    return { delimiter: ' ' };
  }
  return { delimiter: best.delimiter, grouping: findGrouping(best.table.flat()) };
}

function isNumeric(cell: string): boolean {
  return (parseCell(cell, ',') ?? parseCell(cell, '.')) !== undefined;
}

/** As in "1,5, 2,25, 3". */
function isSpacedWithDecimalCommas(row: string): boolean {
  return /\d,\d/.test(row) && /^\s*(-?\d+(,\d+)?,\s+){2,}-?\d+(,\d+)?\s*$/.test(row);
}

/** A mark separates thousands only on evidence: alone, "1,234" is a little over one. */
function findGrouping(cells: readonly string[]): Dialect['grouping'] {
  const marked = cells.filter((cell) => /[.,]/.test(cell) && isNumeric(cell));
  const commas = marked.filter((cell) => cell.includes(','));
  const dots = marked.filter((cell) => cell.includes('.'));
  const plainlyGrouped = marked.find((cell) => parseCell(cell) === undefined);
  if (plainlyGrouped) return isGrouped(plainlyGrouped, ',') ? ',' : '.';
  if (commas.length === 0 || dots.length === 0) return undefined;
  const commasMayGroup = commas.every((cell) => isGrouped(cell, ','));
  const dotsMayGroup = dots.every((cell) => isGrouped(cell, '.'));
  if (!commasMayGroup && !dotsMayGroup) return undefined;
  if (commasMayGroup !== dotsMayGroup) return commasMayGroup ? ',' : '.';
  throw new UserError(
    `it has both ${quoted(commas[0])} and ${quoted(dots[0])}, so it is not clear which mark is the decimal one. ` +
      'Save it without thousands separators.',
  );
}
