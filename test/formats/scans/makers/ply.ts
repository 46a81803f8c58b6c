import { COLORS, join, lines, pack, POINTS } from './bytes';

const NAMES = { u8: 'uchar', i16: 'short', i32: 'int', f32: 'float', f64: 'double' };

/** Faces, then vertices with z first and colours between, or with a list among them. */
export function makePly(encoding, { type = 'f32', points = POINTS, withList = false } = {}) {
  const header = [
    'ply',
    `format ${encoding} 1.0`,
    'comment made for a test',
    'element face 2',
    'property list uchar int vertex_indices',
    `element vertex ${points.length}`,
    `property ${NAMES[type]} z`,
    ...(withList ? ['property list uchar int views'] : []),
    ...['red', 'green', 'blue'].map((name) => `property uchar ${name}`),
    `property ${NAMES[type]} x`,
    `property ${NAMES[type]} y`,
    'end_header\n',
  ].join('\n');
  const list = (items) => [['u8', items.length], ...items.map((item) => ['i32', item])];
  const vertices = points.map(([x, y, z], i) => [
    [type, z],
    ...(withList ? list(Array(i % 3).fill(9)) : []),
    ...COLORS[i].map((value) => ['u8', value]),
    [type, x],
    [type, y],
  ]);
  const records = [list([0, 1, 2]), list([0, 1, 2, 3]), ...vertices];
  if (encoding === 'ascii') return join(header, lines(records.map((record) => record.map(([, value]) => value))));
  const bytes = records.flat().map(([kind, value]) => pack(kind, [value], encoding === 'binary_little_endian'));
  return join(header, bytes);
}
