import { UserError } from '../../../base/user-error';
import type { Box } from '../../../geometry/points/point-cloud';
import type { BinaryLayout } from '../common/binary-records.kernel';
import { damaged } from '../common/faults';
import { Scalar } from '../common/scalars';
import { checkWithin, readExactly, uint64At, type ScanFile } from '../common/scan-file';

/** Byte offsets in the public header block (ASPRS LAS 1.4, table 3). */
export const Header = {
  encoding: 6,
  version: 24,
  software: 58,
  size: 94,
  pointsStart: 96,
  recordCount: 100,
  pointFormat: 104,
  recordBytes: 105,
  legacyCount: 107,
  scales: 131,
  offsets: 155,
  bounds: 179,
  waveformStart: 227,
  extendedStart: 235,
  extendedCount: 243,
  count: 247,
  countByReturn: 255,
} as const;

export const LEGACY_HEADER_BYTES = 227;
export const HEADER_BYTES = 375;
export const RECORD_HEADER_BYTES = 54;
export const WKT_BIT = 16;
const EXTENDED_RECORD_HEADER_BYTES = 60;

/** By point format. */
export const POINT_BYTES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
export const COLOR_AT = [0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30];
export const FIRST_EXTENDED_FORMAT = 6;

export interface VariableRecord {
  readonly user: string;
  readonly id: number;
  readonly read: () => Buffer;
}

export interface LasHeader {
  readonly version: string;
  readonly pointFormat: number;
  readonly isCompressed: boolean;
  readonly prefersWkt: boolean;
  readonly count: number;
  readonly pointsStart: number;
  /** Where whatever follows the points begins. */
  readonly pointsEnd: number;
  readonly layout: BinaryLayout;
  readonly box: Box;
  readonly variableRecords: readonly VariableRecord[];
}

export function readLasHeader(file: ScanFile): LasHeader {
  const legacy = readExactly(file, 0, LEGACY_HEADER_BYTES, 'its header');
  const [major, minor] = legacy.subarray(Header.version);
  if (major !== 1 || minor > 5) throw new UserError(`it says it is LAS ${major}.${minor}. Save it as LAS 1.0 to 1.4.`);
  const size = legacy.readUInt16LE(Header.size);
  const pointsStart = legacy.readUInt32LE(Header.pointsStart);
  if (size < LEGACY_HEADER_BYTES || pointsStart < size) throw damaged('its points start inside its header');
  checkWithin(file, 0, pointsStart, 'its header');
  const bytes = readExactly(file, 0, size, 'its header');
  const isExtended = minor >= 4 && size >= HEADER_BYTES;
  const extendedCount = isExtended ? bytes.readUInt32LE(Header.extendedCount) : 0;
  const extendedStart = extendedCount > 0 ? uint64At(bytes, Header.extendedStart) : 0;
  const waveformStart = minor >= 3 && size >= Header.extendedStart ? uint64At(bytes, Header.waveformStart) : 0;
  const bound = (index: number): number => bytes.readDoubleLE(Header.bounds + 8 * index);
  const pointFormat = bytes[Header.pointFormat] & 0x3f;
  return {
    version: `${major}.${minor}`,
    pointFormat,
    isCompressed: bytes[Header.pointFormat] > 0x3f,
    prefersWkt: (bytes[Header.encoding] & WKT_BIT) !== 0,
    count: (isExtended && uint64At(bytes, Header.count)) || bytes.readUInt32LE(Header.legacyCount),
    pointsStart,
    pointsEnd: Math.min(file.size, ...[extendedStart, waveformStart].filter((start) => start >= pointsStart)),
    layout: pointLayout(bytes, pointFormat),
    box: { min: [bound(1), bound(3), bound(5)], max: [bound(0), bound(2), bound(4)] },
    variableRecords: [
      ...listRecords(file, { start: size, end: pointsStart, count: bytes.readUInt32LE(Header.recordCount) }, false),
      ...listRecords(file, { start: extendedStart, end: file.size, count: extendedCount }, true),
    ],
  };
}

function pointLayout(header: Buffer, format: number): BinaryLayout {
  const recordBytes = header.readUInt16LE(Header.recordBytes);
  if (format >= POINT_BYTES.length) throw damaged(`its point format is ${format}, and only 0 to 10 exist`);
  if (recordBytes < POINT_BYTES[format]) throw damaged(`points of format ${format} do not fit in ${recordBytes} bytes`);
  const axes = [0, 1, 2].map((axis) => ({
    at: 4 * axis,
    type: Scalar.int32,
    scale: header.readDoubleLE(Header.scales + 8 * axis),
    offset: header.readDoubleLE(Header.offsets + 8 * axis),
  }));
  if (axes.some(({ scale, offset }) => scale === 0 || !Number.isFinite(scale + offset))) {
    throw damaged('a scale in its header is zero, or a scale or offset is not a number');
  }
  const colorAt = COLOR_AT[format];
  const colors = [0, 2, 4].map((step) => (colorAt ? { at: colorAt + step, type: Scalar.uint16 } : undefined));
  const isExtended = format >= FIRST_EXTENDED_FORMAT;
  const fields = [...axes, ...colors, { at: isExtended ? 16 : 15, type: Scalar.uint8 }];
  return { recordBytes, littleEndian: true, fields, classMask: isExtended ? undefined : 0x1f };
}

const MOST_RECORDS = 4096;
const LONGEST_RECORD_READ = 2 ** 20;

function listRecords(
  file: ScanFile,
  { start, end, count }: { start: number; end: number; count: number },
  isExtended: boolean,
): VariableRecord[] {
  const headerBytes = isExtended ? EXTENDED_RECORD_HEADER_BYTES : RECORD_HEADER_BYTES;
  const what = 'its variable-length records';
  const records: VariableRecord[] = [];
  // Writers often count more of the plain records than they write, so only the extended ones must all be there.
  for (let at = start; records.length < Math.min(count, MOST_RECORDS) && (isExtended || at + headerBytes <= end);) {
    const header = readExactly(file, at, headerBytes, what);
    const length = isExtended ? uint64At(header, 20) : header.readUInt16LE(20);
    const content = at + headerBytes;
    if (isExtended) checkWithin(file, content, length, what);
    records.push({
      user: header.toString('latin1', 2, 18).split('\0')[0],
      id: header.readUInt16LE(18),
      read: () => readExactly(file, content, Math.min(length, LONGEST_RECORD_READ), what),
    });
    at = content + length;
  }
  return records;
}
