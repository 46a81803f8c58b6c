import { inChunks, type Parallel } from '../../base/parallel';
import type { BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { cross, length, normalize, scale, ZERO, type Vec3 } from '../vector';

const NEIGHBOURS = 16;

/** [count × 3]: the unit normal of the best plane around each place, facing either way; zero where there is none. */
export async function localNormals(tree: BoxTree, places: Float64Array, parallel: Parallel): Promise<Float64Array> {
  const search = new NeighbourSearch(tree, NEIGHBOURS, 3);
  const normals = new Float64Array(places.length);
  const visit = (start: number, end: number): void => {
    for (let at = 3 * start; at < 3 * end; at += 3) {
      search.find(places[at], places[at + 1], places[at + 2]);
      normals.set(thinnestDirection(tree.points, search.indices), at);
    }
  };
  await inChunks(parallel, places.length / 3, visit, 2048);
  return normals;
}

/** The covariance's adjugate stretches that direction most, so its longest row points nearly that way. */
export function thinnestDirection(points: Float64Array, indices: Uint32Array): Vec3 {
  let [meanX, meanY, meanZ] = [0, 0, 0];
  for (const i of indices) {
    meanX += points[3 * i] / indices.length;
    meanY += points[3 * i + 1] / indices.length;
    meanZ += points[3 * i + 2] / indices.length;
  }
  let [xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0];
  for (const i of indices) {
    const x = points[3 * i] - meanX;
    const y = points[3 * i + 1] - meanY;
    const z = points[3 * i + 2] - meanZ;
    xx += x * x;
    xy += x * y;
    xz += x * z;
    yy += y * y;
    yz += y * z;
    zz += z * z;
  }
  const unit = 1 / (xx + yy + zz);
  const [a, b, c] = [scale([xx, xy, xz], unit), scale([xy, yy, yz], unit), scale([xz, yz, zz], unit)];
  const longest = [cross(b, c), cross(c, a), cross(a, b)].reduce((p, q) => (length(q) > length(p) ? q : p));
  return length(longest) > 0 ? normalize(longest) : ZERO;
}
