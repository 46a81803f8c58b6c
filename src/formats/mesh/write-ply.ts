import { asciiText } from '../cad/ascii-text';
import { countTriangles, type MeshModel } from './mesh-model';
import { binaryPieces } from './pieces';

/** Binary, with the coordinates as doubles. */
export function* plyBytes(model: MeshModel): Generator<string | Uint8Array> {
  const { meshes, description } = model;
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `comment ${asciiText(description)}`,
    `element vertex ${meshes.reduce((count, { points }) => count + points.length / 3, 0)}`,
    ...['x', 'y', 'z'].map((name) => `property double ${name}`),
    ...['nx', 'ny', 'nz'].map((name) => `property float ${name}`),
    `element face ${countTriangles(model)}`,
    'property list uchar int vertex_indices',
    'end_header',
  ];
  yield `${header.join('\n')}\n`;
  for (const { origin, points, normals } of meshes) {
    yield* binaryPieces(points.length / 3, 36, (view, at, vertex) => {
      for (let axis = 0; axis < 3; axis++) {
        view.setFloat64(at + 8 * axis, origin[axis] + points[3 * vertex + axis], true);
        view.setFloat32(at + 24 + 4 * axis, normals[3 * vertex + axis], true);
      }
    });
  }
  let first = 0;
  for (const { points, triangles } of meshes) {
    yield* binaryPieces(triangles.length / 3, 13, (view, at, triangle) => {
      view.setUint8(at, 3);
      for (let k = 0; k < 3; k++) view.setInt32(at + 1 + 4 * k, first + triangles[3 * triangle + k], true);
    });
    first += points.length / 3;
  }
}
