import { cutOff, damaged, fewerThanClaimed } from '../common/faults';
import { readExactly, readUpTo, type ScanFile } from '../common/scan-file';
import type { LasHeader } from './las-header';
import { BitModel, RangeDecoder, SymbolModel } from './range-decoder';

/** A run of points that was compressed on its own. */
export interface LazChunk {
  readonly position: number;
  readonly bytes: number;
  readonly firstPoint: number;
  readonly count: number;
}

/** The chunk size that says that the table gives each chunk's own, as in COPC. */
const VARIABLE = 2 ** 32 - 1;
const MOST_CHUNKS = 2 ** 20;
const LONGEST_ENTRY = 16;
/** Even identical points cost more than this. */
const MOST_POINTS_PER_BYTE = 4096;

export function listChunks(file: ScanFile, header: LasHeader, chunkSize: number): LazChunk[] {
  const first = header.pointsStart + 8;
  const tableStart = findTable(file, header.pointsStart);
  const entries = readExactly(file, tableStart, 8, 'its table of chunks').readUInt32LE(4);
  const fault = damaged('its table of chunks does not match its points');
  if (entries > Math.min(MOST_CHUNKS, tableStart - first + 1)) throw fault;
  const decoder = new RangeDecoder(readUpTo(file, tableStart + 8, LONGEST_ENTRY * (entries + 1)));
  const nextDifference = differenceReader(decoder);
  const chunks: LazChunk[] = [];
  let [position, firstPoint, count, bytes] = [first, 0, 0, 0];
  for (let entry = 0; entry < entries; entry++) {
    if (chunkSize === VARIABLE) count = (count + nextDifference(0)) >>> 0;
    else count = Math.min(chunkSize, header.count - firstPoint);
    bytes = (bytes + nextDifference(1)) >>> 0;
    if (decoder.isPastEnd) throw cutOff('it ends inside its table of chunks');
    if (position + bytes > tableStart || count > MOST_POINTS_PER_BYTE * bytes) throw fault;
    if (count > 0) chunks.push({ position, bytes, firstPoint, count });
    position += bytes;
    firstPoint += count;
  }
  if (firstPoint < header.count) throw fewerThanClaimed(header.count, firstPoint);
  if (firstPoint > header.count) throw fault;
  return chunks;
}

/** A writer that cannot go back leaves -1 before the points, and puts the table's position last in the file. */
function findTable(file: ScanFile, pointsStart: number): number {
  const positionAt = (at: number): number => Number(readExactly(file, at, 8, 'its points').readBigInt64LE());
  const stated = positionAt(pointsStart);
  const position = stated === -1 ? positionAt(file.size - 8) : stated;
  if (position < pointsStart + 8 || position > file.size) throw cutOff('it ends before its last compressed point');
  return position;
}

/** Each of two series is coded as differences: first how many bits one has, then its top eight, then the rest. */
function differenceReader(decoder: RangeDecoder): (series: number) => number {
  const widths = [new SymbolModel(33), new SymbolModel(33)];
  const smallest = new BitModel();
  const tops: SymbolModel[] = [];
  return (series) => {
    const width = decoder.symbol(widths[series]);
    if (width === 0) return decoder.bit(smallest);
    if (width === 32) return -(2 ** 31);
    const rest = Math.max(0, width - 8);
    const top = decoder.symbol((tops[width] ??= new SymbolModel(2 ** (width - rest))));
    const code = top * 2 ** rest + (rest > 0 ? decoder.rawBits(rest) : 0);
    return code >= 2 ** (width - 1) ? code + 1 : code - (2 ** width - 1);
  };
}
