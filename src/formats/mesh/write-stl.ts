import { controlBox } from '../../geometry/export/extent';
import type { Mesh } from '../../geometry/export/tessellate';
import { cross, length, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector';
import { asciiText } from '../cad/ascii-text';
import { countTriangles, vertexText, type MeshModel } from './mesh-model';
import { binaryPieces, textPieces } from './pieces';

/** Binary STL has 24 bits to a coordinate, which at a survey's northing is half a metre. */
export function fitsSinglePrecision({ meshes, chord }: MeshModel): boolean {
  const { min, max } = controlBox(meshes);
  return 2 ** -24 * Math.max(...[...min, ...max].map(Math.abs)) <= chord / 10;
}

/** Binary where that keeps the chord tolerance, and else text at full precision. */
export function stlContent(model: MeshModel): Iterable<string | Uint8Array> {
  return fitsSinglePrecision(model) ? binaryStl(model) : textStl(model);
}

function* binaryStl(model: MeshModel): Generator<Uint8Array> {
  const header = Buffer.alloc(84, ' ');
  header.write(asciiText(model.description).slice(0, 80));
  header.writeUInt32LE(countTriangles(model), 80);
  yield header;
  for (const mesh of model.meshes) {
    const { origin, points, triangles } = mesh;
    yield* binaryPieces(triangles.length / 3, 50, (view, at, triangle) => {
      facetNormal(mesh, triangle).forEach((part, axis) => view.setFloat32(at + 4 * axis, part, true));
      for (let k = 0; k < 9; k++) {
        const vertex = triangles[3 * triangle + Math.floor(k / 3)];
        view.setFloat32(at + 12 + 4 * k, origin[k % 3] + points[3 * vertex + (k % 3)], true);
      }
    });
  }
}

function* textStl({ meshes, description }: MeshModel): Generator<string> {
  yield `solid ${asciiText(description)}\n`;
  for (const mesh of meshes) {
    yield* textPieces(mesh.triangles.length / 3, (triangle) => {
      const normal = facetNormal(mesh, triangle).map((part) => Math.round(1e7 * part) / 1e7);
      const corners = [0, 1, 2].map((k) => `vertex ${vertexText(mesh, mesh.triangles[3 * triangle + k])}\n`);
      return `facet normal ${normal.join(' ')}\nouter loop\n${corners.join('')}endloop\nendfacet\n`;
    });
  }
  yield 'endsolid\n';
}

function facetNormal({ points, triangles }: Mesh, triangle: number): Vec3 {
  const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[3 * triangle + k]));
  const normal = cross(subtract(b, a), subtract(c, a));
  return scale(normal, 1 / (length(normal) || 1));
}
