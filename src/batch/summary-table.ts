import { basename } from 'node:path';
import { verdictOf, type Row } from './task';

type Cell = string | number | null | undefined;

const FIT_COLUMNS = ['controlPoints', 'rms', 'p95', 'max', 'outside', 'tolerance', 'unit'] as const;
const CHANGE_COLUMNS = ['gained', 'lost', 'net', 'significantShare'] as const;

/** summary.csv. It holds no times, so the same batch always gives the same file. */
export function summaryTable(rows: readonly Row[], isComparison: boolean): string {
  const comparison = isComparison ? ['against', ...CHANGE_COLUMNS] : [];
  const lines = rows.map((row): Cell[] => {
    const { name, scan, against, outcome } = row;
    const done = outcome?.state === 'done' ? outcome : undefined;
    return [
      basename(scan),
      done && name,
      outcome?.state ?? 'waiting',
      done && verdictOf(row) !== 'done' ? String(verdictOf(row) === 'met') : undefined,
      done?.points,
      ...FIT_COLUMNS.map((column) => done?.fit?.[column]),
      ...(against === undefined ? [] : [basename(against), ...CHANGE_COLUMNS.map((column) => done?.change?.[column])]),
      done?.warnings.join(' '),
      outcome?.state === 'failed' ? outcome.error : undefined,
      scan,
    ];
  });
  const header = [
    'scan',
    'folder',
    'status',
    'toleranceMet',
    'points',
    ...FIT_COLUMNS,
    ...comparison,
    'warnings',
    'error',
    'path',
  ];
  const text = [header, ...lines].map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
  // Without the mark, Excel takes UTF-8 for the local code page.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe before it, also where ; would start a new cell. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(/\p{Cc}+/gu, ' ').replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
