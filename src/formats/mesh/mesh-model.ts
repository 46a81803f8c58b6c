import type { Mesh } from '../../geometry/export/tessellate';

/** What every mesh file is made from. */
export interface MeshModel {
  readonly meshes: readonly Mesh[];
  readonly chord: number;
  /** For the header. The formats have no field for a unit or an origin. */
  readonly description: string;
}

export function countTriangles({ meshes }: MeshModel): number {
  return meshes.reduce((count, { triangles }) => count + triangles.length / 3, 0);
}

/** In the scan's own coordinates, at full precision. */
export function vertexText({ origin, points }: Mesh, vertex: number): string {
  return `${origin[0] + points[3 * vertex]} ${origin[1] + points[3 * vertex + 1]} ${origin[2] + points[3 * vertex + 2]}`;
}
