import { inChunks, type Parallel } from '../../base/parallel';
import { weldDistance } from '../export/extent';
import { countBelow } from '../export/refine-knots';
import type { Mesh } from '../export/tessellate';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { dot, pointAt, type Vec3 } from '../vector';

export interface Polyline {
  /** Its plane's distance from the scan's zero, along the normal: a contour's height. */
  readonly level: number;
  /** [count × 3], in the scan's own coordinates. A closed one does not repeat its first point. */
  readonly points: Float64Array;
  readonly isClosed: boolean;
}

interface Crossing {
  readonly point: Vec3;
  next?: Crossing;
  isEntered?: boolean;
  isUsed?: boolean;
}

const MOST_STEPS = 30;

/**
 * Where the planes `normal` · p = level cut a spline. The mesh tells how the curves run, and each point is then put
 * on the surface itself. `levels` must rise.
 */
export async function slice(
  spline: Spline,
  mesh: Mesh,
  normal: Vec3,
  levels: readonly number[],
  parallel: Parallel,
): Promise<Polyline[]> {
  const { points, triangles, origin } = mesh;
  const heights = new Float64Array(points.length / 3).map((_, vertex) => dot(normal, pointAt(points, vertex)));
  const weld = weldDistance(spline);
  const local = levels.map((level) => level - dot(normal, origin));
  // A plateau at a level lies wholly below it, whatever its rounding.
  const ranks = Uint32Array.from(heights, (height) => countBelow(local, height - weld));
  const locate = locator(spline, mesh, normal, heights, weld);
  const crossings = levels.map(() => new Map<number, Crossing>());
  const crossing = (level: number, triangle: number, below: number, above: number): Crossing => {
    const key = below * heights.length + above;
    const found = crossings[level].get(key) ?? { point: locate(triangle, below, above, local[level]) };
    crossings[level].set(key, found);
    return found;
  };
  const cutTriangles = (start: number, end: number): void => {
    for (let triangle = start; triangle < end; triangle++) {
      const ring = [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
      const last = Math.max(ranks[ring[0]], ranks[ring[1]], ranks[ring[2]]);
      for (let level = Math.min(ranks[ring[0]], ranks[ring[1]], ranks[ring[2]]); level < last; level++) {
        const rise = ring.findIndex((vertex, k) => ranks[vertex] <= level && ranks[ring[(k + 1) % 3]] > level);
        const fall = ring.findIndex((vertex, k) => ranks[vertex] > level && ranks[ring[(k + 1) % 3]] <= level);
        const to = crossing(level, triangle, ring[rise], ring[(rise + 1) % 3]);
        crossing(level, triangle, ring[(fall + 1) % 3], ring[fall]).next = to;
        to.isEntered = true;
      }
    }
  };
  await inChunks(parallel, triangles.length / 3, cutTriangles, 2048);
  return crossings.flatMap((found, level) => chains([...found.values()], levels[level], origin, 4 * weld));
}

export function lengthOf({ points, isClosed }: Polyline): number {
  let sum = 0;
  for (let at = isClosed ? 0 : 3; at < points.length; at += 3) {
    const before = (at || points.length) - 3;
    sum += Math.hypot(
      points[at] - points[before],
      points[at + 1] - points[before + 1],
      points[at + 2] - points[before + 2],
    );
  }
  return sum;
}

/** Finds the point of the surface at a level, over a triangle's edge: Newton's method, kept within a bracket. */
function locator(
  spline: Spline,
  { parameters, elements }: Mesh,
  normal: Vec3,
  heights: Float64Array,
  weld: number,
): (triangle: number, below: number, above: number, level: number) => Vec3 {
  const evaluator = new SplineEvaluator(spline);
  const along = (vector: Float64Array): number => dot(normal, pointAt(vector, 0));
  return (triangle, below, above, level) => {
    const element = elements[triangle];
    const { boxes } = evaluator.elements;
    // A vertex on the seam holds the u of either side.
    const uOf = (vertex: number): number => {
      const u = parameters[2 * vertex];
      const slack = 1e-9 * (boxes[4 * element + 1] - boxes[4 * element]);
      return u < boxes[4 * element] - slack
        ? spline.domain[1]
        : u > boxes[4 * element + 1] + slack
          ? spline.domain[0]
          : u;
    };
    const [u, v] = [uOf(below), parameters[2 * below + 1]];
    const [du, dv] = [uOf(above) - u, parameters[2 * above + 1] - v];
    let [low, high] = [0, 1];
    let share = Math.max(0, (level - heights[below]) / (heights[above] - heights[below]));
    for (let step = 0; step < MOST_STEPS; step++) {
      evaluator.evaluateIn(element, u + share * du, v + share * dv, 1);
      const excess = along(evaluator.point) - level;
      if (Math.abs(excess) <= weld) break;
      if (excess > 0) high = share;
      else low = share;
      const next = share - excess / (du * along(evaluator.du) + dv * along(evaluator.dv));
      share = next > low && next < high ? next : (low + high) / 2;
    }
    return pointAt(evaluator.point, 0);
  };
}

function chains(crossings: readonly Crossing[], level: number, origin: Vec3, weld: number): Polyline[] {
  const lines: Polyline[] = [];
  const isSame = (a: Vec3, b: Vec3): boolean => a.every((value, axis) => Math.abs(value - b[axis]) <= weld);
  for (const first of [...crossings.filter(({ isEntered }) => !isEntered), ...crossings]) {
    const path: Vec3[] = [];
    let at: Crossing | undefined = first;
    for (; at && !at.isUsed; at = at.next) {
      at.isUsed = true;
      if (path.length === 0 || !isSame(at.point, path[path.length - 1])) path.push(at.point);
    }
    const isClosed = at === first;
    if (isClosed && path.length > 1 && isSame(path[0], path[path.length - 1])) path.pop();
    if (path.length < (isClosed ? 3 : 2)) continue;
    const points = new Float64Array(3 * path.length).map((_, k) => origin[k % 3] + path[Math.floor(k / 3)][k % 3]);
    lines.push({ level, points, isClosed });
  }
  return lines;
}
