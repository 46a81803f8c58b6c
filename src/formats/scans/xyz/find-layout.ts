import { UserError } from '../../../base/user-error';
import type { Georeference } from '../../../geometry/points/point-cloud';
import { quoted } from '../common/faults';
import { isIgnorable, parseCell, splitCells, type Dialect } from '../text/cells';
import type { RowLayout } from '../text/row-parser';
import { linesFrom, type Line, type TextFile } from '../text/text-file';
import { ambiguous, parseColumnsSetting, type NamedColumns } from './column-names';
import { findDialect } from './find-dialect';
import { guessColumns, type Column } from './guess-columns';
import { columnsFromHeader } from './header-row';

export interface TableLayout {
  readonly layout: RowLayout;
  /** The titles, comments and header before the first row. */
  readonly preamble: readonly Line[];
  readonly georeference: Georeference;
  readonly warnings: string[];
}

/** A short look at the start usually finds the rows; the long one is for long preambles and long rows. */
const HEAD_UNITS = [2 ** 13, 2 ** 20];
const PROBE_UNITS = 2 ** 11;
const ROWS_PER_SAMPLE = 40;

export function findLayout(text: TextFile, setting: string | undefined): TableLayout {
  const given = setting?.trim() ? parseColumnsSetting(setting) : undefined;
  let head: Line[] = [];
  for (const units of HEAD_UNITS) {
    head = [...linesFrom(text, 0, units)];
    const sample = sampleRows(text, head);
    const dialect = findDialect(sample);
    const start = dialect ? head.findIndex(({ text: row }) => holdsNumbers(row, dialect)) : -1;
    const seesEnough = start < head.length - 3 || units >= text.length || units === HEAD_UNITS.at(-1);
    if (dialect && start >= 0 && seesEnough) return layoutOf(head, sample, dialect, given);
  }
  const example = head.filter((line) => !isIgnorable(line.text)).at(-1);
  throw new UserError(
    `it is text, but no row holds three numbers${example ? ` (one reads ${quoted(example.text)})` : ''}. ` +
      'A point list needs x, y and z on each row, with spaces, tabs, commas or semicolons between them.',
  );
}

/** Rows from the start, the middle and the end, since a grid's first rows can look like numbered points. */
function sampleRows(text: TextFile, head: readonly Line[]): string[] {
  const rowsOf = (lines: readonly Line[]): string[] =>
    lines.map((line) => line.text).filter((row) => !isIgnorable(row));
  const rows = rowsOf(head);
  const step = Math.ceil(rows.length / ROWS_PER_SAMPLE);
  const sample = rows.filter((_, index) => index < ROWS_PER_SAMPLE || index % step === 0);
  let seen = head.at(-1)?.end ?? 0;
  for (const wanted of [Math.floor(text.length / 2), text.length - PROBE_UNITS]) {
    const position = Math.max(seen, wanted);
    sample.push(...rowsOf([...linesFrom(text, position, PROBE_UNITS)].slice(1, ROWS_PER_SAMPLE / 2)));
    seen = position + PROBE_UNITS;
  }
  return sample;
}

function numbersIn(row: string, { delimiter, grouping }: Dialect): (number | undefined)[] {
  return isIgnorable(row) ? [] : splitCells(row, delimiter).map((cell) => parseCell(cell, grouping));
}

const countDefined = (values: readonly unknown[]): number => values.filter((value) => value !== undefined).length;

function holdsNumbers(row: string, dialect: Dialect): boolean {
  return countDefined(numbersIn(row, dialect)) >= 3;
}

function layoutOf(head: readonly Line[], sample: string[], dialect: Dialect, given?: NamedColumns): TableLayout {
  const rows = head.map((line) => line.text);
  const table = tabulate(sample, dialect);
  const filled = (row: string, columns: readonly number[]): number => {
    const numbers = numbersIn(row, dialect);
    return countDefined(columns.map((column) => numbers[column]));
  };
  const numeric = table.flatMap((column, at) => (column.isNumeric ? [at] : []));
  const firstFull = rows.findIndex((row) => filled(row, numeric) >= Math.max(3, numeric.length));
  const titles = rows.slice(0, firstFull < 0 ? ROWS_PER_SAMPLE : firstFull);
  const warnings: string[] = [];
  const { columns, georeference } =
    given ?? columnsFromHeader(titles, table, dialect, warnings) ?? guessColumns(table, dialect, warnings);
  const axes = columns.slice(0, 3);
  const wrong = axes.findIndex((column) => !table[column]?.isNumeric && !table[column]?.values.length);
  if (wrong >= 0) {
    const fault = axes[wrong] < table.length ? 'holds no numbers' : `the rows have only ${table.length}`;
    throw ambiguous(`column ${axes[wrong] + 1} should be ${'xyz'[wrong]}, but ${fault}`);
  }
  let start = rows.findIndex((row) => filled(row, axes) === 3);
  // First rows that lack one coordinate are rows all the same, to be counted as skipped.
  while (start > 0 && filled(rows[start - 1], axes) === 2) start--;
  return { layout: { ...dialect, columns }, preamble: head.slice(0, Math.max(0, start)), georeference, warnings };
}

/** Titles and damaged rows are few, so the commonest pattern of numbers and text tells which rows describe the table. */
function tabulate(sample: readonly string[], dialect: Dialect): Column[] {
  const split = sample.map((row) => splitCells(row, dialect.delimiter));
  const all = split.map((cells) => ({ cells, numbers: cells.map((cell) => parseCell(cell, dialect.grouping)) }));
  const candidates = all.filter(({ numbers }) => countDefined(numbers) >= 3);
  const shapes = candidates.map(({ numbers }) => numbers.map((value) => (value === undefined ? 't' : 'n')).join(''));
  const frequency = new Map<string, number>();
  for (const shape of shapes) frequency.set(shape, (frequency.get(shape) ?? 0) + 1);
  const [commonest] = [...frequency].reduce((best, entry) => (entry[1] >= best[1] ? entry : best));
  const rows = candidates.filter((_, index) => shapes[index] === commonest);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  return Array.from({ length: width }, (_, at) => ({
    isNumeric: commonest[at] === 'n',
    values: rows.map(({ numbers }) => numbers[at] ?? NaN).filter(Number.isFinite),
    isWrittenWhole: rows.every(({ cells }) => !/[.,]/.test(cells[at])),
  }));
}
