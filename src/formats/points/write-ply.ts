import type { PointCloud } from '../../geometry/points/point-cloud';
import { pieces } from './pieces';

/** Binary PLY with doubles, since floats would lose the centimetres of map coordinates. */
export function* writePly({ count, origin, positions, colors, classes }: PointCloud): Generator<string | Uint8Array> {
  const byteNames = [...(colors ? ['red', 'green', 'blue'] : []), ...(classes ? ['scalar_Classification'] : [])];
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `element vertex ${count}`,
    ...['x', 'y', 'z'].map((name) => `property double ${name}`),
    ...byteNames.map((name) => `property uchar ${name}`),
    'end_header',
  ];
  yield `${header.join('\n')}\n`;
  yield* pieces(count, (start, end) => {
    const bytes = new Uint8Array((end - start) * (24 + byteNames.length));
    const view = new DataView(bytes.buffer);
    for (let point = start, at = 0; point < end; point++) {
      for (let axis = 0; axis < 3; axis++, at += 8)
        view.setFloat64(at, origin[axis] + positions[3 * point + axis], true);
      if (colors) for (let channel = 0; channel < 3; channel++) bytes[at++] = colors[3 * point + channel];
      if (classes) bytes[at++] = classes[point];
    }
    return bytes;
  });
}
