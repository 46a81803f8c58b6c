import { inChunks } from '../../../base/parallel';
import { allocateFor, readBinaryRecords } from '../common/binary-records';
import { decodeRecords, type BinaryLayout, type Field } from '../common/binary-records.kernel';
import { dropZeros } from '../common/drop-zeros';
import { checkLimit, fewerThanClaimed, surplusWarning } from '../common/faults';
import { allocateRecords, sliceRecords, type Reader, type Reading, type Records } from '../common/records';
import { Scalar } from '../common/scalars';
import { readExactly, viewOf } from '../common/scan-file';
import type { ReadContext } from '../read-scan';
import { SPACED } from '../text/cells';
import { Rows } from '../text/rows';
import { openText } from '../text/text-file';
import { expandLzf } from './expand-lzf';
import { isCameraFrame } from './is-camera-frame';
import { readPcdHeader, type PcdHeader } from './pcd-header';

export const readPcd: Reader = async (file, context) => {
  const header = readPcdHeader(openText(file));
  const { encoding, count, width, height } = header;
  const warnings: string[] = [];
  const records =
    encoding === 'ascii'
      ? await readAscii(header, context, warnings)
      : encoding === 'binary'
        ? await readBinaryRecords(file, { start: dataStart(header), count }, layoutOf(header), context)
        : await readCompressed(header, context);
  const reading: Reading = { format: `PCD, ${encoding.replace('_', ' ')}`, records, warnings };
  if (width < 2 || height < 2 || width * height !== count) return reading;
  if (hasSeveralZeros(records.positions)) await dropZeros(records.positions, context.parallel);
  return isCameraFrame(records.positions, width)
    ? { ...reading, raster: { kind: 'depth', width, height }, georeference: { unit: 'm' } }
    : { ...reading, raster: { kind: 'range', width, height } };
};

const dataStart = ({ body }: PcdHeader): number => body.text.start + body.start;

/** One point at the origin is a point; more are a driver's way of writing gaps. */
function hasSeveralZeros(positions: Float64Array): boolean {
  let zeros = 0;
  for (let i = 0; i < positions.length && zeros < 2; i += 3) {
    if (positions[i] === 0 && positions[i + 1] === 0 && positions[i + 2] === 0) zeros++;
  }
  return zeros > 1;
}

async function readAscii(header: PcdHeader, context: ReadContext, warnings: string[]): Promise<Records> {
  const { count, roles, packedColor } = header;
  const rows = await Rows.of(header.body, context);
  if (rows.count < count) throw fewerThanClaimed(count, rows.count);
  if (rows.count > count) warnings.push(surplusWarning(count));
  const records = allocateRecords(count, roles[3] && (packedColor ? 'bytes' : 'floats'), roles[6] !== undefined);
  await rows.parseStrictly({ ...SPACED, columns: roles.map((field) => field?.column ?? -1), packedColor }, records);
  return records;
}

/** Compressed files hold all the values of one field, then all of the next. */
function layoutOf({ encoding, count, recordBytes, roles, packedColor }: PcdHeader): BinaryLayout {
  const fields = roles.map(
    (field): Field | undefined =>
      field &&
      (encoding === 'binary'
        ? { at: field.at, type: field.type }
        : { at: field.at * count, type: field.type, stride: field.bytes }),
  );
  const packed = fields[3];
  if (packed && packedColor) {
    fields.splice(3, 3, ...[2, 1, 0].map((byte) => ({ ...packed, at: packed.at + byte, type: Scalar.uint8 })));
  }
  return { recordBytes, littleEndian: true, fields };
}

async function readCompressed(header: PcdHeader, { parallel }: ReadContext): Promise<Records> {
  const { count, recordBytes } = header;
  const { file } = header.body.text;
  const sizes = readExactly(file, dataStart(header), 8, 'its points');
  const size = sizes.readUInt32LE(4);
  if (size !== count * recordBytes) throw fewerThanClaimed(count, Math.floor(size / recordBytes));
  checkLimit(count);
  const packed = readExactly(file, dataStart(header) + 8, sizes.readUInt32LE(0), 'its points');
  const view = viewOf(await expandLzf(packed, size, parallel));
  const layout = layoutOf(header);
  const records = allocateFor(layout, count);
  await inChunks(parallel, count, (start, end) =>
    decodeRecords(view, layout, sliceRecords(records, start, end), start),
  );
  return records;
}
