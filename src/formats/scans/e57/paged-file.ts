import { formatCount } from '../../../base/text';
import { crc32c } from '../common/checksum';
import { damaged } from '../common/faults';
import { readExactly, type ScanFile } from '../common/scan-file';

const PAGE_BYTES = 1024;
const CONTENT_BYTES = 1020;

/** An E57 file is pages that each end in a checksum. Its offsets count the checksums; logical positions do not. */
export function logicalPosition(offset: number): number {
  return Math.floor(offset / PAGE_BYTES) * CONTENT_BYTES + (offset % PAGE_BYTES);
}

export function readLogical(file: ScanFile, position: number, length: number, what: string): Buffer {
  const firstPage = Math.floor(position / CONTENT_BYTES);
  const pages = Math.ceil((position + length) / CONTENT_BYTES) - firstPage;
  const bytes = readExactly(file, firstPage * PAGE_BYTES, pages * PAGE_BYTES, what);
  for (let page = 0; page < pages; page++) {
    const start = page * PAGE_BYTES;
    if (crc32c(bytes, start, start + CONTENT_BYTES) !== bytes.readUInt32BE(start + CONTENT_BYTES)) {
      throw damaged(`the checksum of the page at byte ${formatCount(firstPage * PAGE_BYTES + start)} is wrong`);
    }
    bytes.copyWithin(page * CONTENT_BYTES, start, start + CONTENT_BYTES);
  }
  return bytes.subarray(position % CONTENT_BYTES, (position % CONTENT_BYTES) + length);
}
