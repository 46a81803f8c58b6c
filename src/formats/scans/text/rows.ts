import { chunkCount, type Parallel } from '../../../base/parallel';
import { sharedFloat64 } from '../../../base/shared-arrays';
import { formatCount } from '../../../base/text';
import { damaged, quoted } from '../common/faults';
import type { Records } from '../common/records';
import { runBlocks, stage } from '../common/run-blocks';
import type { ReadContext } from '../read-scan';
import { countRowsKernel, type RowCounts } from './count-rows.kernel';
import { BLOCK_UNITS, bytes, isRow, lineEnd, loadBlock, nextLine, type TextBody } from './line-block';
import { parseRowsKernel, TALLIED, TALLY_SIZE } from './parse-rows.kernel';
import type { RowLayout } from './row-parser';
import { decodeBytes } from './text-file';

export interface Row {
  readonly text: string;
  /** Its number in the file, from 1. */
  readonly line: number;
}

export interface Tally {
  rows: number;
  firstRow: number;
  sum: number;
}
export type Tallies = Record<(typeof TALLIED)[number], Tally>;

const COUNTING_SHARE = 0.15;

/**
 * The rows of a text. They are counted first, so that the result is allocated once, at its true size, and so that
 * any thread can parse any block straight into its place.
 */
export class Rows {
  readonly count: number;

  private constructor(
    private readonly counts: RowCounts,
    private readonly context: ReadContext,
  ) {
    this.count = counts.rowsBefore[counts.rowsBefore.length - 1];
  }

  static async of(body: TextBody, context: ReadContext): Promise<Rows> {
    const blocks = chunkCount(body.text.length - body.start, BLOCK_UNITS);
    const counts = { body, linesBefore: sharedFloat64(blocks + 1), rowsBefore: sharedFloat64(blocks + 1) };
    await runBlocks(countRowsKernel, counts, [0, blocks], stage(context, 0, COUNTING_SHARE));
    for (let block = 0; block < blocks; block++) {
      counts.linesBefore[block + 1] += counts.linesBefore[block];
      counts.rowsBefore[block + 1] += counts.rowsBefore[block];
    }
    return new Rows(counts, stage(context, COUNTING_SHARE, 1));
  }

  /** Fills `records` from the rows that start at `firstRow`, and tells of those that hold no point. */
  async parse(layout: RowLayout, records: Records, firstRow = 0): Promise<Tallies> {
    const endRow = firstRow + records.positions.length / 3;
    const [start, end] = this.blocksOf(firstRow, endRow);
    const tallies = sharedFloat64(end * TALLIED.length * TALLY_SIZE);
    const context = stage(this.context, firstRow / this.count, endRow / this.count);
    await runBlocks(parseRowsKernel, { ...this.counts, layout, firstRow, records, tallies }, [start, end], context);
    const totals = TALLIED.map((): Tally => ({ rows: 0, firstRow: Infinity, sum: 0 }));
    for (let at = 0; at < tallies.length; at += TALLY_SIZE) {
      if (tallies[at] === 0) continue;
      const total = totals[(at / TALLY_SIZE) % TALLIED.length];
      total.rows += tallies[at];
      total.firstRow = Math.min(total.firstRow, tallies[at + 1]);
      total.sum += tallies[at + 2];
    }
    return Object.fromEntries(TALLIED.map((kind, index) => [kind, totals[index]])) as Tallies;
  }

  /** For formats in which every row must be a point, or say that it has none. */
  async parseStrictly(layout: RowLayout, records: Records, firstRow = 0): Promise<void> {
    const { ignorable, count, unreadable } = await this.parse(layout, records, firstRow);
    const bad = Math.min(ignorable.firstRow, count.firstRow, unreadable.firstRow);
    if (bad < Infinity) throw unexpectedRow(this.slice(bad, bad + 1)[0], 'a point');
  }

  /** A few rows as text. */
  slice(firstRow: number, endRow: number): Row[] {
    const rows: Row[] = [];
    const [start, end] = this.blocksOf(firstRow, endRow);
    for (let block = start; block < end; block++) this.visitBlock(block, firstRow, endRow, (row) => rows.push(row));
    return rows;
  }

  /** Any number of rows as text, for what the parser has no layout for. */
  async visit(firstRow: number, endRow: number, visit: (row: Row) => void, parallel: Parallel): Promise<void> {
    const [start, end] = this.blocksOf(firstRow, endRow);
    for (let block = start; block < end; block++) {
      this.visitBlock(block, firstRow, endRow, visit);
      await parallel.pause();
    }
  }

  private visitBlock(block: number, firstRow: number, endRow: number, visit: (row: Row) => void): void {
    const { body, linesBefore, rowsBefore } = this.counts;
    const { first, end } = loadBlock(body, block);
    let line = body.firstLine + linesBefore[block];
    for (let at = first, row = rowsBefore[block]; at < end && row < endRow; at = nextLine(at), line++) {
      if (isRow(at, body.keyword) && row++ >= firstRow) visit({ text: decodeBytes(bytes, at, lineEnd(at)), line });
    }
  }

  private blocksOf(firstRow: number, endRow: number): [start: number, end: number] {
    const { rowsBefore } = this.counts;
    if (firstRow >= Math.min(endRow, this.count)) return [0, 0];
    const lastRow = Math.min(endRow, this.count) - 1;
    return [rowsBefore.findIndex((rows) => rows > firstRow) - 1, rowsBefore.findIndex((rows) => rows > lastRow)];
  }
}

export function unexpectedRow({ line, text }: Row, expected: string): Error {
  return damaged(`line ${formatCount(line)} should hold ${expected}, but reads ${quoted(text)}`);
}
