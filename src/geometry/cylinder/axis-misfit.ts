import { axesAbout } from '../height-field/footprint';
import type { Vec3 } from '../vector';

/** Both [count × 3]. */
export interface Oriented {
  readonly points: Float64Array;
  readonly normals: Float64Array;
}

const MOST_SLICES = 20;
const POINTS_PER_SECTOR = 12;
/** Where the normal is nearer to the axis than this cosine, a point tells little of its slice's outline. */
const LEVEL = 0.85;
/** Radii in one sector that differ by more than this, in standard deviations of the slice, are two walls. */
const ONE_WALL = 0.35;
const LEAN_WEIGHT = 0.3;

/**
 * How unlike single closed rings the slices across an axis are: the share of their sectors that are empty, as at a
 * slanted rim, or hold two walls, as under a chin; and a little for walls that lean. 0 is a cylinder about its axis.
 */
export function axisMisfit(scan: Oriented, axis: Vec3): number {
  const count = scan.points.length / 3;
  const side = Math.max(3, Math.min(MOST_SLICES, Math.floor(Math.sqrt(count / POINTS_PER_SECTOR))));
  const { slices, lean } = slice(scan, axis, side);
  if (slices.length === 0) return Infinity;
  const faults = slices.reduce((sum, points) => sum + (points.length / 3) * faultyShare(points, side), 0);
  return faults / count + LEAN_WEIGHT * lean;
}

/** Per slice: x, y, and 1 where the point is on a wall. Such points slide along that wall to the slice's middle. */
function slice({ points, normals }: Oriented, axis: Vec3, count: number): { slices: number[][]; lean: number } {
  const [u, v, up] = axesAbout(axis);
  const along = (values: Float64Array, at: number, way: Vec3): number =>
    values[at] * way[0] + values[at + 1] * way[1] + values[at + 2] * way[2];
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    low = Math.min(low, along(points, at, up));
    high = Math.max(high, along(points, at, up));
  }
  if (!(high > low)) return { slices: [], lean: 1 };
  const slices = Array.from({ length: count }, (): number[] => []);
  const step = (high - low) / count;
  let squares = 0;
  for (let at = 0; at < points.length; at += 3) {
    const place = (along(points, at, up) - low) / step;
    const layer = Math.min(count - 1, Math.floor(place));
    const rise = along(normals, at, up);
    const isWall = Math.abs(rise) < LEVEL;
    const slide = isWall ? ((place - layer - 0.5) * step * rise) / (1 - rise * rise) : 0;
    const x = along(points, at, u) + slide * along(normals, at, u);
    slices[layer].push(x, along(points, at, v) + slide * along(normals, at, v), Number(isWall));
    squares += rise * rise;
  }
  return { slices, lean: Math.sqrt((3 * squares) / points.length) };
}

/** The slice is first stretched to be round, so that a flattened ring is as good as any. */
function faultyShare(points: number[], mostSectors: number): number {
  const count = points.length / 3;
  let [meanX, meanY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (let at = 0; at < points.length; at += 3) {
    meanX += points[at] / count;
    meanY += points[at + 1] / count;
  }
  for (let at = 0; at < points.length; at += 3) {
    xx += (points[at] - meanX) ** 2 / count;
    xy += ((points[at] - meanX) * (points[at + 1] - meanY)) / count;
    yy += (points[at + 1] - meanY) ** 2 / count;
  }
  const [width, depth] = [Math.sqrt(xx), Math.sqrt(yy - (xy * xy) / xx)];
  if (!(width > 0 && depth > 1e-6 * width)) return 0.5;
  const sectors = Math.min(mostSectors, Math.ceil((2 * count) / POINTS_PER_SECTOR));
  const isHeld = new Uint8Array(sectors);
  const [least, most] = [new Float64Array(sectors).fill(Infinity), new Float64Array(sectors)];
  for (let at = 0; at < points.length; at += 3) {
    const x = (points[at] - meanX) / width;
    const y = (points[at + 1] - meanY - (xy / xx) * (points[at] - meanX)) / depth;
    const sector = Math.floor(sectors * (1.5 + Math.atan2(y, x) / (2 * Math.PI))) % sectors;
    isHeld[sector] = 1;
    if (!points[at + 2]) continue;
    const radius = Math.sqrt(x * x + y * y);
    least[sector] = Math.min(least[sector], radius);
    most[sector] = Math.max(most[sector], radius);
  }
  const fault = (sector: number): number =>
    isHeld[sector] ? Math.max(0, Math.min(1, most[sector] - least[sector] - ONE_WALL)) : 1;
  return isHeld.reduce((sum, _, sector) => sum + fault(sector), 0) / sectors;
}
