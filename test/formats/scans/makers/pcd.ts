import { COLORS, join, lines, pack, POINTS } from './bytes';

/** LZF with literals, and references for runs of one byte. */
function compress(bytes) {
  const output = [];
  for (let at = 0; at < bytes.length;) {
    let run = 0;
    while (at > 0 && run < 264 && bytes[at + run] === bytes[at - 1]) run++;
    if (run < 3) output.push(0, bytes[at]);
    else output.push(...(run < 9 ? [(run - 2) << 5] : [7 << 5, run - 9]), 0);
    at += run < 3 ? 1 : run;
  }
  return Buffer.from(output);
}

export function makePcd(encoding, { points = POINTS, width = points.length } = {}) {
  const header =
    '# .PCD v0.7\nVERSION 0.7\nFIELDS normal x y z rgb\nSIZE 2 4 4 8 4\nTYPE I F F F F\nCOUNT 3 1 1 1 1\n' +
    `WIDTH ${width}\nHEIGHT ${points.length / width}\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS ${points.length}\nDATA ${encoding}\n`;
  const color = (i) => Buffer.of(...[...COLORS[i % COLORS.length]].reverse(), 0);
  if (encoding === 'ascii') {
    const rows = points.map((point, i) => [
      0,
      0,
      0,
      ...point,
      i % 2 ? color(i).readFloatLE() : color(i).readUInt32LE(),
    ]);
    return join(header, lines(rows));
  }
  const records = points.map(([x, y, z], i) => [
    Buffer.alloc(6),
    pack('f32', [x]),
    pack('f32', [y]),
    pack('f64', [z]),
    color(i),
  ]);
  if (encoding === 'binary') return join(header, records);
  const plain = join([0, 1, 2, 3, 4].map((field) => records.map((record) => record[field])));
  const packed = compress(plain);
  return join(header, pack('u32', [packed.length, plain.length]), packed);
}
