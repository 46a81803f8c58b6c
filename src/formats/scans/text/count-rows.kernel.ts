import { defineKernel } from '../../../base/parallel';
import type { InBatch } from '../common/run-blocks';
import { bytes, isRow, loadBlock, type TextBody } from './line-block';
import { LINE_FEED, RETURN } from './text-file';

export interface RowCounts {
  readonly body: TextBody;
  /** [blocks + 1]: the kernel writes each block's counts one place on, ready to be summed. */
  readonly linesBefore: Float64Array;
  readonly rowsBefore: Float64Array;
}

const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

export const countRowsKernel = defineKernel<InBatch<RowCounts>>(
  'scans/count-rows',
  ({ body, linesBefore, rowsBefore, firstBlock }, chunk) => {
    const block = firstBlock + chunk;
    const { first, end } = loadBlock(body, block);
    if (first < end) [linesBefore[block + 1], rowsBefore[block + 1]] = countLines(first, end, body.keyword);
  },
);

function countLines(first: number, end: number, keyword: string | undefined): [lines: number, rows: number] {
  let lines = 1;
  let rows = isRow(first, keyword) ? 1 : 0;
  for (let word = first >> 2; 4 * word < end; word++) {
    // Four bytes at a time: a top bit comes out set only if one of them is below 14, as both line ends are.
    if (((words[word] - 0x0e0e0e0e) & ~words[word] & 0x80808080) === 0) continue;
    for (let at = 4 * word; at < 4 * word + 4; at++) {
      const endsLine = bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED);
      if (!endsLine || at < first || at + 1 >= end) continue;
      lines++;
      if (isRow(at + 1, keyword)) rows++;
    }
  }
  return [lines, rows];
}
