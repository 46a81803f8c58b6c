/** How a row is spelled. */
export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  /** The mark between thousands. Without one, a dot and a comma are both decimal marks. */
  readonly grouping?: ',' | '.';
}

export const SPACED: Dialect = { delimiter: ' ' };

const patterns = new Map<string, RegExp>();

function cellPattern(delimiter: string): RegExp {
  let pattern = patterns.get(delimiter);
  if (!pattern) {
    const rest = `[^${delimiter}]*`;
    pattern = new RegExp(`[${delimiter}](?: *"((?:[^"]|"")*)" *(?![^${delimiter}])|(${rest}))`, 'g');
    patterns.set(delimiter, pattern);
  }
  return pattern;
}

/** A row's cells, without their quotes and padding. */
export function splitCells(row: string, delimiter: string): string[] {
  const cells =
    delimiter === ' '
      ? Array.from(
          row.matchAll(/"([^"]*)"|((?:\S|(?<=(?:^|[ \t-])\d{1,3}(?:\s\d{3})*)[\xa0\u202f](?=\d{3}\b))+)/g),
          (found) => found[1] ?? found[2].replace(/[,;]$/, ''),
        )
      : Array.from((delimiter + row).matchAll(cellPattern(delimiter)), (found) => found[1] ?? found[2]);
  return cells.map((cell) => cell.trim().replace(/^'(.*)'$/, '$1'));
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NO_VALUE = /^([+-]?(nan(\(\w*\))?|inf(inity)?|1\.#(qnan|snan|ind|inf)0*)|#?n\/?a|null|none)$/i;
const GROUPED = {
  ',': /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/,
  '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
/** Whole numbers with plain spaces between them could as well be separate values. */
const LOOSELY_GROUPED = /^[+-]?\d{1,3}(( \d{3})+[.,]\d+|(['’\xa0\u2009\u202f]\d{3})+([.,]\d+)?)$/;

export function isGrouped(cell: string, grouping: ',' | '.'): boolean {
  return GROUPED[grouping].test(cell);
}

/** The cell's number; NaN for the words that programs write for none; undefined for any other text. */
export function parseCell(cell: string, grouping?: Dialect['grouping']): number | undefined {
  if (grouping !== '.' && DECIMAL.test(cell)) return Number(cell);
  if (NO_VALUE.test(cell)) return NaN;
  let text = cell
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/(?<=\.\d*)d(?=[+-]\d)/i, 'e');
  if (grouping && isGrouped(text, grouping)) text = text.replaceAll(grouping, '');
  else if (LOOSELY_GROUPED.test(text)) text = text.replace(/[\s'’]/g, '');
  text = text.replace(',', '.');
  return DECIMAL.test(text) ? Number(text) : undefined;
}

/** Such as #N/A or #DIV/0! in the first cell, which starts no comment. */
export const SPREADSHEET_ERROR = /^[\s"]*#([Nn]\/[Aa]|NV\b|[A-Z][A-Z/0]+[!?])/;

/** A comment, or a row of empty cells. */
export function isIgnorable(row: string): boolean {
  return (/^[\s"]*(#|\/\/|%)/.test(row) && !SPREADSHEET_ERROR.test(row)) || !/[^\s,;|"\p{Cc}]/u.test(row);
}
