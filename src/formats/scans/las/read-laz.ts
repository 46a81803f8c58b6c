import { sharedUint8 } from '../../../base/shared-arrays';
import { UserError } from '../../../base/user-error';
import { allocateFor } from '../common/binary-records';
import { checkLimit, damaged } from '../common/faults';
import type { Records } from '../common/records';
import { runBlocks } from '../common/run-blocks';
import type { ScanFile } from '../common/scan-file';
import type { ReadContext } from '../read-scan';
import { FIRST_EXTENDED_FORMAT, type LasHeader } from './las-header';
import { listChunks } from './laz-chunks';
import { lazChunksKernel } from './laz-chunks.kernel';

/** Byte offsets in the record that describes the compression. */
const Laszip = { compressor: 0, chunkSize: 12, itemCount: 32, items: 34 } as const;
const ITEM_BYTES = 6;
const Compressor = { chunked: 2, layered: 3 } as const;
const UNPACK = 'Unpack it to LAS, or pack it again, with a current laszip or PDAL.';

export async function readLaz(file: ScanFile, header: LasHeader, context: ReadContext): Promise<Records> {
  const { count, pointFormat, layout } = header;
  const chunks = listChunks(file, header, readChunkSize(header));
  checkLimit(count);
  const args = { file, chunks, pointFormat, layout, records: allocateFor(layout, count), isDamaged: sharedUint8(1) };
  await runBlocks(lazChunksKernel, args, [0, chunks.length], context);
  if (args.isDamaged[0]) throw damaged('its compressed points cannot be unpacked');
  return args.records;
}

/** Refuses the kinds of compression that cannot be read. */
function readChunkSize({ variableRecords, pointFormat, layout }: LasHeader): number {
  const record = variableRecords.find(({ user }) => user === 'laszip encoded')?.read();
  const itemCount = record && record.length >= Laszip.items ? record.readUInt16LE(Laszip.itemCount) : 0;
  if (!record || itemCount === 0 || record.length < Laszip.items + ITEM_BYTES * itemCount) {
    throw damaged('its points are compressed, but it does not say how');
  }
  const items = Array.from({ length: itemCount }, (_, item) => ({
    bytes: record.readUInt16LE(Laszip.items + ITEM_BYTES * item + 2),
    version: record.readUInt16LE(Laszip.items + ITEM_BYTES * item + 4),
  }));
  if (items.reduce((sum, { bytes }) => sum + bytes, 0) !== layout.recordBytes) {
    throw damaged('its header and its compression disagree on the size of a point');
  }
  if (pointFormat === 4 || pointFormat === 5) {
    throw new UserError(
      `it is LAZ of point format ${pointFormat}, whose waveforms are packed in a way that is not read. ` +
        'Unpack it to LAS with laszip or PDAL.',
    );
  }
  const expected = pointFormat >= FIRST_EXTENDED_FORMAT ? Compressor.layered : Compressor.chunked;
  if (record.readUInt16LE(Laszip.compressor) !== expected || items.some(({ version }) => version < expected)) {
    throw new UserError(`it was packed by an early LASzip, such as 1.x, in a way that is not read. ${UNPACK}`);
  }
  return record.readUInt32LE(Laszip.chunkSize);
}
