import { defineKernel } from '../../../base/parallel';
import { decodeRecords, type BinaryLayout } from '../common/binary-records.kernel';
import { sliceRecords, type Records } from '../common/records';
import type { InBatch } from '../common/run-blocks';
import { readUpTo, viewOf, type ScanFile } from '../common/scan-file';
import { FIRST_EXTENDED_FORMAT, POINT_BYTES } from './las-header';
import type { LazChunk } from './laz-chunks';
import { trimLayers, trimmedFormat } from './laz-layers';
import { expandChunk } from './laz-perf';

export interface LazChunks {
  readonly file: ScanFile;
  readonly chunks: readonly LazChunk[];
  readonly pointFormat: number;
  readonly layout: BinaryLayout;
  readonly records: Records;
  /** [1], set once any chunk is found damaged. */
  readonly isDamaged: Uint8Array;
}

export const lazChunksKernel = defineKernel<InBatch<LazChunks>>('scans/laz-chunks', (args, chunk) => {
  const { file, layout, records, isDamaged } = args;
  if (isDamaged[0]) return;
  const { position, bytes, firstPoint, count } = args.chunks[args.firstBlock + chunk];
  const stored = { count, pointFormat: args.pointFormat, recordBytes: layout.recordBytes };
  const isLayered = stored.pointFormat >= FIRST_EXTENDED_FORMAT;
  const pointFormat = isLayered ? trimmedFormat(stored.pointFormat) : stored.pointFormat;
  const recordBytes = isLayered ? POINT_BYTES[pointFormat] : stored.recordBytes;
  const whole = readUpTo(file, position, bytes);
  const packed = isLayered ? trimLayers(whole, stored) : whole;
  const plain = packed && expandChunk(packed, { count, pointFormat, recordBytes });
  if (!plain) isDamaged[0] = 1;
  else decodeRecords(viewOf(plain), { ...layout, recordBytes }, sliceRecords(records, firstPoint, firstPoint + count));
});
