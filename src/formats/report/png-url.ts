import { deflateSync } from 'node:zlib';
import type { Bitmap } from '../../geometry/analysis/raster';
import { crc32 } from '../scans/common/checksum';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

/** Not fast-png: it deflates in JavaScript, and loading it takes longer than all of this. */
export function pngUrl({ width, height, rgb }: Bitmap): string {
  const rowBytes = 3 * width;
  const filtered = Buffer.alloc((rowBytes + 1) * height);
  // Each row starts with a zero: it has no filter.
  for (let row = 0; row < height; row++) {
    filtered.set(rgb.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  }
  const header = Buffer.concat([word(width), word(height), Buffer.of(8, 2, 0, 0, 0)]);
  const data = deflateSync(filtered, { level: 3 });
  const file = Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('IDAT', data), chunk('IEND', Buffer.of())]);
  return `data:image/png;base64,${file.toString('base64')}`;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body, 0, body.length))]);
}

function word(value: number): Buffer {
  return Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);
}
