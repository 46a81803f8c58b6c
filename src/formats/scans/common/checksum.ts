/** A reflected 32-bit cyclic redundancy check, taken four bytes at a time. */
function checksumWith(polynomial: number): (bytes: Uint8Array, start: number, end: number) => number {
  const table = new Int32Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? polynomial : 0);
    table[byte] = value;
  }
  for (let at = 256; at < table.length; at++) table[at] = (table[at - 256] >>> 8) ^ table[table[at - 256] & 255];
  return (bytes, start, end) => {
    let sum = -1;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      sum ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
      const low = table[768 + (sum & 255)] ^ table[512 + ((sum >>> 8) & 255)];
      sum = low ^ table[256 + ((sum >>> 16) & 255)] ^ table[sum >>> 24];
    }
    for (; at < end; at++) sum = (sum >>> 8) ^ table[(sum ^ bytes[at]) & 255];
    return ~sum >>> 0;
  };
}

/** PNG's. Node has it only from version 20.15. */
export const crc32 = checksumWith(0xedb88320);
/** Castagnoli's, which E57 uses. */
export const crc32c = checksumWith(0x82f63b78);
