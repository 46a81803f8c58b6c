import type { Box } from '../points/point-cloud';
import type { Spline } from '../spline/spline';
import { add, length, subtract } from '../vector';

/** Of the control points, and so around the surfaces, in the scan's coordinates. */
export function controlBox(splines: readonly Pick<Spline, 'points' | 'origin'>[]): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const { points, origin } of splines) {
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let at = axis; at < points.length; at += 3) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      min[axis] = Math.min(min[axis], origin[axis] + low);
      max[axis] = Math.max(max[axis], origin[axis] + high);
    }
  }
  return { min, max };
}

export function sizeOf(splines: readonly Pick<Spline, 'points' | 'origin'>[]): number {
  const { min, max } = controlBox(splines);
  return length(subtract(max, min));
}

/** Points nearer than this are one point: the rest is rounding. */
export function weldDistance(spline: Spline): number {
  return 1e-10 * sizeOf([spline]);
}

/** The same surface, in coordinates whose zero is at `origin`. */
export function aboutOrigin(spline: Spline, [x = 0, y = 0, z = 0]: readonly number[]): Spline {
  const { origin, footprint } = spline;
  return {
    ...spline,
    origin: add(origin, [-x, -y, -z]),
    footprint: footprint && { ...footprint, origin: add(footprint.origin, [-x, -y, -z]) },
  };
}
