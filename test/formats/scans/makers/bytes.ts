const WRITERS = {
  i8: ['setInt8', 1],
  u8: ['setUint8', 1],
  i16: ['setInt16', 2],
  u16: ['setUint16', 2],
  i32: ['setInt32', 4],
  u32: ['setUint32', 4],
  u64: ['setBigUint64', 8],
  f32: ['setFloat32', 4],
  f64: ['setFloat64', 8],
};

/** Values of one type, one after another. */
export function pack(type, values, littleEndian = true) {
  const [method, size] = WRITERS[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, i) => view[method](size * i, type === 'u64' ? BigInt(value) : value, littleEndian));
  return Buffer.from(view.buffer);
}

export const join = (...parts) => Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(part)));

/** Bit by bit, from the definition. */
export function checksum(bytes, polynomial) {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >>> 1) ^ polynomial : sum >>> 1;
  }
  return ~sum >>> 0;
}

/** Exact in every number type that the formats have, and in two decimals. */
export const POINTS = Array.from({ length: 12 }, (_, i) => [
  ((i * 7) % 12) + 0.25,
  ((i * 5) % 11) - 3.5,
  ((i * i) % 7) + 10.75,
]);
export const COLORS = POINTS.map((_, i) => [200 - 9 * i, 40 + 3 * i, 17 * i]);
export const lines = (rows, delimiter = ' ') => rows.map((row) => `${row.join(delimiter)}\n`).join('');
