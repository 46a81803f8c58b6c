import { counted, formatCount } from '../../../base/text';
import { UserError } from '../../../base/user-error';
import { fewerThanClaimed, quoted } from '../common/faults';
import { allocateRecords, ROLES, type Reader } from '../common/records';
import { Rows, type Tallies } from '../text/rows';
import { openText } from '../text/text-file';
import { findLayout } from './find-layout';

export const readXyz: Reader = pointList('Text');
/** Leica's PTS is a point list in which each scan follows a line with its count. */
export const readPts: Reader = pointList('PTS');

function pointList(format: 'Text' | 'PTS'): Reader {
  return async (file, context, options) => {
    const text = openText(file);
    const { layout, preamble, georeference, warnings } = findLayout(text, options.columns);
    const rows = await Rows.of({ text, start: preamble.at(-1)?.end ?? 0, firstLine: preamble.length + 1 }, context);
    const { columns } = layout;
    const records = allocateRecords(rows.count, columns[3] >= 0 ? 'floats' : undefined, columns[6] >= 0);
    const tallies = await rows.parse(layout, records);

    const countLine = preamble.findLast((line) => /^\s*\d+[\s,;]*$/.test(line.text));
    const held = rows.count - tallies.ignorable.rows - tallies.count.rows;
    const claimed = countLine && parseInt(countLine.text) + tallies.count.sum;
    const countsHold = claimed === held;
    const whole = tallies.unreadable.firstRow === rows.count - 1 ? held - 1 : held;
    if (format === 'PTS' && claimed !== undefined && claimed > whole) throw fewerThanClaimed(claimed, whole);
    if (claimed !== undefined && !countsHold) {
      warnings.push(`The count line says ${counted(claimed, 'point')}, but the file holds ${counted(held, 'row')}.`);
    }
    warnings.push(...skippedRows(rows, tallies, countsHold));
    return { format: `${format}, columns ${describe(columns)}`, records, georeference, warnings, gapsExplained: true };
  };
}

function skippedRows(rows: Rows, { gap, unreadable, count, ignorable }: Tallies, countsHold: boolean): string[] {
  const skipped = countsHold ? [gap, unreadable] : [gap, unreadable, count];
  const total = skipped.reduce((sum, tally) => sum + tally.rows, 0);
  if (total === 0) return [];
  const isMostly = unreadable.rows > Math.max(10, (rows.count - ignorable.rows) / 2);
  const firstRow = isMostly ? unreadable.firstRow : Math.min(...skipped.map((tally) => tally.firstRow));
  const [{ line, text }] = rows.slice(firstRow, firstRow + 1);
  const example = `line ${formatCount(line)}: ${quoted(text)}`;
  if (isMostly) {
    throw new UserError(
      `${formatCount(unreadable.rows)} of its ${counted(rows.count, 'row')} hold no x, y and z (the first is ` +
        `${example}). If it is a point list, name its columns with the columns setting, such as columns=id,x,y,z.`,
    );
  }
  return [`Skipped ${counted(total, 'row')} without a valid x, y and z. The first is ${example}.`];
}

/** In the form of the `columns` setting. */
function describe(columns: readonly number[]): string {
  return Array.from({ length: Math.max(...columns) + 1 }, (_, at) => ROLES[columns.indexOf(at)] ?? 'skip').join(',');
}
