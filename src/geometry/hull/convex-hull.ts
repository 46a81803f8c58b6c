import { inChunks, type Parallel } from '../../base/parallel';
import { axesAbout } from '../height-field/footprint';
import { boundsOf } from '../points/bounds';
import { sortSpatially } from '../spatial/sort-spatially';
import { add, cross, length, normalize, pointAt, scale, subtract, type Vec3 } from '../vector';
import { GrowingHull } from './growing-hull';

/** Points are taken in rounds, each this many times as dense as the last, so that a new point changes few faces. */
const DENSER = 8;
/** Thinner than this share of the coordinates, a cloud is flat but for rounding. */
const FLAT = 1e-13;

/**
 * Per point ([count × 3], shared), 1 where it is a vertex of the convex hull of the points and `extra`. Of identical
 * points, one is.
 */
export async function hullVertices(positions: Float64Array, parallel: Parallel, extra?: Vec3): Promise<Uint8Array> {
  const count = positions.length / 3;
  const sorted = await sortSpatially(positions, { box: await boundsOf(positions, parallel), axes: 3 }, parallel);
  const points = new Float64Array(3 * (count + 7));
  points.set(sorted.points);
  points.set(extra ?? pointAt(points, 0), 3 * count);
  const { corners, mirrored } = await firstTetrahedron(points, count, parallel);
  const hull = new GrowingHull(points, corners, count + 4);
  for (const point of mirrored) hull.add(point);
  const coarsest = DENSER ** Math.ceil(Math.log(count) / Math.log(DENSER));
  for (let stride = coarsest; stride >= 1; stride /= DENSER) {
    await inChunks(parallel, Math.ceil(count / stride), (start, end) => {
      for (let k = start; k < end; k++) if (k % DENSER !== 0 || stride === coarsest) hull.add(k * stride);
    });
  }
  const isVertex = hull.vertices();
  if (!extra) isVertex[0] ||= isVertex[count];
  const flags = new Uint8Array(count);
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end; i++) flags[sorted.order[i]] = isVertex[i];
  });
  return flags;
}

/**
 * Starts from point `count`, and writes the centre as point `count` + 4. Where the points span no volume, others are
 * made up to both sides of their plane or line, which leaves their outline as it is and buries the rest.
 */
async function firstTetrahedron(
  points: Float64Array,
  count: number,
  parallel: Parallel,
): Promise<{ corners: number[]; mirrored: number[] }> {
  const first = pointAt(points, count);
  const corners = [count];
  const mirrored = [];
  const centre = (): Vec3 => scale(corners.map((at) => pointAt(points, at)).reduce(add), 1 / corners.length);
  let across = axesAbout([0, 0, 1]).slice();
  let size = 0;
  for (let corner = 1; corner <= 3; corner++) {
    const { index, distance } = await farthest(points.subarray(0, 3 * count), first, across, parallel);
    size ||= distance + length(first) || 1;
    const isFlat = distance <= FLAT * size;
    if (isFlat) points.set(add(centre(), scale(across[0], size)), 3 * (count + corner));
    if (isFlat && corner > 1) {
      points.set(add(centre(), scale(across[0], -size)), 3 * (count + corner + 3));
      mirrored.push(count + corner + 3);
    }
    corners.push(isFlat ? count + corner : index);
    const [edge, other] = corners.slice(1).map((at) => subtract(pointAt(points, at), first));
    across = other ? [normalize(cross(edge, other))] : axesAbout(edge).slice(0, 2);
  }
  points.set(centre(), 3 * (count + 4));
  return { corners, mirrored };
}

/** Distances count along the given unit directions only. */
async function farthest(
  points: Float64Array,
  [x, y, z]: Vec3,
  directions: Vec3[],
  parallel: Parallel,
): Promise<{ index: number; distance: number }> {
  const rows = new Float64Array(9);
  rows.set(directions.flat());
  const best = new Float64Array(2);
  await inChunks(parallel, points.length / 3, (start, end) => {
    for (let i = start; i < end; i++) {
      let square = 0;
      for (let k = 0; k < 9; k += 3) {
        square +=
          ((points[3 * i] - x) * rows[k] +
            (points[3 * i + 1] - y) * rows[k + 1] +
            (points[3 * i + 2] - z) * rows[k + 2]) **
          2;
      }
      if (square > best[1]) best.set([i, square]);
    }
  });
  return { index: best[0], distance: Math.sqrt(best[1]) };
}
