import { asciiText } from '../cad/ascii-text';
import { vertexText, type MeshModel } from './mesh-model';
import { textPieces } from './pieces';

/** An object for each surface. */
export function* objText({ meshes, description }: MeshModel): Generator<string> {
  yield `# ${asciiText(description)}\n`;
  let first = 1;
  for (const [index, mesh] of meshes.entries()) {
    const { normals, triangles } = mesh;
    const count = normals.length / 3;
    const part = (at: number): number => Math.round(1e7 * normals[at]) / 1e7;
    const corner = (at: number): string => `${first + triangles[at]}//${first + triangles[at]}`;
    yield `o surface-${index + 1}\n`;
    yield* textPieces(count, (vertex) => `v ${vertexText(mesh, vertex)}\n`);
    yield* textPieces(count, (k) => `vn ${part(3 * k)} ${part(3 * k + 1)} ${part(3 * k + 2)}\n`);
    yield* textPieces(triangles.length / 3, (k) => `f ${corner(3 * k)} ${corner(3 * k + 1)} ${corner(3 * k + 2)}\n`);
    first += count;
  }
}
