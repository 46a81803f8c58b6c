import { chunkCount } from '../../../base/parallel';
import type { ReadContext } from '../read-scan';
import { binaryRecordsKernel, type BinaryLayout } from './binary-records.kernel';
import { fewerThanClaimed } from './faults';
import { allocateRecords, type Records } from './records';
import { runBlocks } from './run-blocks';
import { Scalar } from './scalars';
import type { ScanFile } from './scan-file';

const BLOCK_BYTES = 2 ** 19;

export function allocateFor({ fields }: Pick<BinaryLayout, 'fields'>, count: number): Records {
  const red = fields[3];
  const colors = red && (red.type === Scalar.uint8 ? 'bytes' : red.type === Scalar.uint16 ? 'words' : 'floats');
  return allocateRecords(count, colors, fields[6] !== undefined);
}

/** Reads `count` records of one size, the first at byte `start`. */
export async function readBinaryRecords(
  file: ScanFile,
  { start, count }: { start: number; count: number },
  layout: BinaryLayout,
  context: ReadContext,
): Promise<Records> {
  const held = Math.floor((file.size - start) / layout.recordBytes);
  if (held < count) throw fewerThanClaimed(count, held);
  const records = allocateFor(layout, count);
  const recordsPerBlock = Math.ceil(BLOCK_BYTES / layout.recordBytes);
  const args = { file, start, layout, records, recordsPerBlock };
  await runBlocks(binaryRecordsKernel, args, [0, chunkCount(count, recordsPerBlock)], context);
  return records;
}
