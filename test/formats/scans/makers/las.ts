import { COLORS, join, pack, POINTS } from './bytes';

/** From the tables of the ASPRS specification. */
const SIZES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
export const RGB_OFFSETS = { 2: 20, 3: 28, 5: 28, 7: 30, 8: 30, 10: 30 };

/** Point i has class i, and in the old formats all three flags beside it. */
export function makeLas({ minor = 2, format = 0, extraBytes = 0, projection = [] } = {}) {
  const header = Buffer.alloc([227, 227, 227, 235, 375][minor]);
  const variable = projection.map(([id, content]) =>
    join('\0\0LASF_Projection\0', pack('u16', [id, content.length]), Buffer.alloc(32), content),
  );
  header.write('LASF');
  header.set([1, minor], 24);
  header.writeUInt16LE(header.length, 94);
  header.set(pack('u32', [header.length + join(variable).length, variable.length]), 96);
  header[104] = format;
  header.writeUInt16LE(SIZES[format] + extraBytes, 105);
  header.writeUInt32LE(POINTS.length, minor === 4 ? 247 : 107);
  header.set(pack('f64', [0.25, 0.25, 0.25, 100, -200, 0, 11.25, 0.25, 6.5, -3.5, 14.75, 10.75]), 131);
  const records = POINTS.map(([x, y, z], i) => {
    const record = Buffer.alloc(SIZES[format] + extraBytes, 0xee);
    record.set(pack('i32', [4 * (x - 100), 4 * (y + 200), 4 * z]));
    record[format < 6 ? 15 : 16] = format < 6 ? 0xe0 + i : i;
    const words = COLORS[i].map((value) => 257 * value);
    if (RGB_OFFSETS[format]) record.set(pack('u16', words), RGB_OFFSETS[format]);
    return record;
  });
  return join(header, variable, records);
}

export const geoKeys = (keys) => [
  1,
  1,
  0,
  Object.keys(keys).length,
  ...Object.entries(keys).flatMap(([key, value]) => [Number(key), 0, 1, value]),
];
