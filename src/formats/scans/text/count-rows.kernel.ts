import { defineKernel } from '../../../base/parallel';
import { Scratch, simd } from '../../../geometry/simd/simd';
import type { InBatch } from '../common/run-blocks';
import { isRow, loadBlock, type TextBody } from './line-block';

export interface RowCounts {
  readonly body: TextBody;
  /** [blocks + 1]: the kernel writes each block's counts one place on, ready to be summed. */
  readonly linesBefore: Float64Array;
  readonly rowsBefore: Float64Array;
}

export const countRowsKernel = defineKernel<InBatch<RowCounts>>(
  'scans/count-rows',
  ({ body, linesBefore, rowsBefore, firstBlock }, chunk) => {
    const block = firstBlock + chunk;
    const { first, end } = loadBlock(body, block);
    if (first < end) [linesBefore[block + 1], rowsBefore[block + 1]] = countLines(first, end, body.keyword);
  },
);

function countLines(first: number, end: number, keyword: string | undefined): [lines: number, rows: number] {
  const scratch = new Scratch();
  const [counts, doubts] = [scratch.uint32(2), scratch.uint32(end - first)];
  simd.countLines(first, end, Number(keyword !== undefined), doubts.byteOffset, counts.byteOffset);
  const [lines, doubted] = counts;
  let rows = lines;
  for (let k = 0; k < doubted; k++) if (!isRow(doubts[k], keyword)) rows--;
  return [lines, rows];
}
