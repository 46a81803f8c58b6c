import { defineKernel } from '../../../base/parallel';
import { storeRecord, type Records } from '../common/records';
import type { InBatch } from '../common/run-blocks';
import type { RowCounts } from './count-rows.kernel';
import { isRow, loadBlock, nextLine } from './line-block';
import { PlainRows } from './plain-rows';
import { RowParser, type RowLayout } from './row-parser';

/** The kinds of row without a point that each block keeps a tally of. */
export const TALLIED = ['ignorable', 'count', 'gap', 'unreadable'] as const;
/** A tally is the number of rows, the first one's index, and the sum of their first values. */
export const TALLY_SIZE = 3;

export interface RowParsing extends RowCounts {
  readonly layout: RowLayout;
  /** The row that goes into the first of `records`. */
  readonly firstRow: number;
  readonly records: Records;
  /** [blocks × TALLIED × TALLY_SIZE] */
  readonly tallies: Float64Array;
}

export const parseRowsKernel = defineKernel<InBatch<RowParsing>>('scans/parse-rows', (args, chunk) => {
  const { body, layout, records, firstRow, tallies } = args;
  const block = args.firstBlock + chunk;
  const { first, end } = loadBlock(body, block);
  const parser = new RowParser(layout);
  const { values } = parser;
  const count = records.positions.length / 3;
  let record = (args.rowsBefore[block] - firstRow - 1) | 0;
  const isPlain = body.keyword === undefined && !layout.packedColor && layout.grouping !== '.';
  const plain = isPlain ? new PlainRows(parser, records) : undefined;
  for (let at = first; at < end; at = nextLine(at)) {
    if (plain && record >= -1) {
      record += plain.store(at, end, record + 1);
      if ((at = plain.next) >= end) break;
    }
    if (!isRow(at, body.keyword) || ++record < 0) continue;
    if (record >= count) break;
    const stop = parser.parsePlain(at);
    const kind = stop >= 0 && Number.isFinite(values[0] + values[1] + values[2]) ? 'point' : parser.parseAny(at);
    if (kind !== 'point') {
      const tally = (block * TALLIED.length + TALLIED.indexOf(kind)) * TALLY_SIZE;
      if (tallies[tally]++ === 0) tallies[tally + 1] = firstRow + record;
      tallies[tally + 2] += values[0];
      values[0] = NaN;
    }
    if (layout.packedColor) parser.unpackColor();
    storeRecord(records, record, values);
    if (stop >= 0) at = stop;
  }
});
