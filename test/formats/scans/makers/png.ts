import { deflateSync } from 'node:zlib';
import { checksum, join, pack } from './bytes';

const INTERLACE = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function chunk(name, content) {
  const body = join(name, content);
  return join(pack('u32', [content.length], false), body, pack('u32', [checksum(body, 0xedb88320)], false));
}

function rowBytes(pixels, bits) {
  const digits = pixels.flat().map((value) => value.toString(2).padStart(bits, '0'));
  return digits
    .join('')
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

/** Each row takes the next of the five filters. */
function filterRows(rows, step) {
  return rows.flatMap((row, y) => {
    const differences = row.map((byte, x) => {
      const [a, b, c] = [row[x - step] ?? 0, rows[y - 1]?.[x] ?? 0, rows[y - 1]?.[x - step] ?? 0];
      const nearest = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
      return (byte - [0, a, b, (a + b) >> 1, nearest][y % 5]) & 255;
    });
    return [y % 5, ...differences];
  });
}

/** `image` is rows of pixels, each a list of its samples. */
export function makePng(image, { bits = 8, colorType = 0, interlaced = false, chunks = {}, size = undefined } = {}) {
  const inPass = (pass) =>
    image.map((row, y) => row.filter((_, x) => INTERLACE[y % 8][x % 8] === pass)).filter((row) => row.length);
  const step = Math.ceil((bits * image[0][0].length) / 8);
  const passes = interlaced ? [...'1234567'].map(inPass) : [image];
  const data = deflateSync(
    Buffer.from(
      passes.flatMap((rows) =>
        filterRows(
          rows.map((row) => rowBytes(row, bits)),
          step,
        ),
      ),
    ),
  );
  return join(
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk(
      'IHDR',
      join(pack('u32', size ?? [image[0].length, image.length], false), Buffer.of(bits, colorType, 0, 0, +interlaced)),
    ),
    Object.entries(chunks).map(([name, content]) => chunk(name, content)),
    [data.subarray(0, 5), data.subarray(5)].map((part) => chunk('IDAT', part)),
    chunk('IEND', Buffer.of()),
  );
}

export const imageOf = (width, height, pixel) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => pixel(x, y)));
