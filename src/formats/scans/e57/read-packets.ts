import { damaged, fewerThanClaimed } from '../common/faults';
import { checkWithin, uint64At, type ScanFile } from '../common/scan-file';
import type { ReadContext } from '../read-scan';
import type { E57Scan } from './e57-scans';
import { FieldStream, type Target } from './field-stream';
import { logicalPosition, readLogical } from './paged-file';

const SECTION_HEADER_BYTES = 32;
const POINTS_SECTION = 1;
const DATA_PACKET = 1;
const PACKET_HEADER_BYTES = 6;

/** The logical positions between which a scan's packets lie. It refuses a scan with no room for its points. */
export function findPackets(file: ScanFile, { offset, count, fields }: E57Scan): { start: number; end: number } {
  const position = logicalPosition(offset);
  const header = readLogical(file, position, SECTION_HEADER_BYTES, 'its points');
  if (header[0] !== POINTS_SECTION) throw damaged('a scan is not where the file says it is');
  const length = uint64At(header, 8);
  checkWithin(file, position, length, 'its points');
  const pointBits = fields.reduce((sum, { bits }) => sum + bits, 0);
  const room = Math.floor((8 * length) / Math.max(1, pointBits));
  if (room < count) throw fewerThanClaimed(count, room);
  return { start: logicalPosition(uint64At(header, 16)), end: position + length };
}

/** Unpacks the fields that `targets` names. */
export async function readPackets(
  file: ScanFile,
  scan: E57Scan,
  targets: ReadonlyMap<string, Target>,
  { parallel, progress }: ReadContext,
): Promise<void> {
  const streams = scan.fields.map((field) => {
    const target = targets.get(field.name);
    return target && new FieldStream(field, target, scan.count);
  });
  // A field with one possible value has no bits, so it is complete before any packet.
  for (const stream of streams) stream?.take(new Uint8Array(0));
  const fewest = (): number => Math.min(...streams.map((stream) => stream?.done ?? scan.count));
  const { start, end } = findPackets(file, scan);
  for (let at = start; fewest() < scan.count;) {
    if (at + 4 > end) throw fewerThanClaimed(scan.count, fewest());
    const length = readLogical(file, at, 4, 'its points').readUInt16LE(2) + 1;
    const packet = readLogical(file, at, length, 'its points');
    if (packet[0] === DATA_PACKET) piecesOf(packet, streams.length).forEach((piece, i) => streams[i]?.take(piece));
    at += length;
    progress?.(fewest() / scan.count);
    await parallel.pause();
  }
}

function piecesOf(packet: Buffer, streams: number): Buffer[] {
  let at = PACKET_HEADER_BYTES + 2 * streams;
  const isSound = at <= packet.length && packet.readUInt16LE(4) === streams;
  const pieces = Array.from({ length: isSound ? streams : 0 }, (_, stream) =>
    packet.subarray(at, (at += packet.readUInt16LE(PACKET_HEADER_BYTES + 2 * stream))),
  );
  if (!isSound || at > packet.length) throw damaged('a packet of points does not match the fields of its scan');
  return pieces;
}
