import { add, cross, normalize, scale, type Vec3 } from '../vector';

/** The rows of a rotation: two axes across, then up. */
export type Axes = readonly [u: Vec3, v: Vec3, up: Vec3];

/** The rectangle that a height field stands on. Local x runs from 0 to `width`, y to `depth`, and z is the height. */
export interface Footprint {
  /** Local (0, 0, 0) in the scan's own coordinates. */
  readonly origin: Vec3;
  readonly axes: Axes;
  readonly width: number;
  readonly depth: number;
}

export const UNIT_AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const satisfies Record<string, Vec3>;

/** A coordinate axis keeps the other two, in cyclic order. For any other direction, u is level. */
export function axesAbout(direction: Vec3): Axes {
  const { x, y, z } = UNIT_AXES;
  const up = normalize(direction);
  const u =
    up[0] === 0 && up[1] === 0 ? x : up[0] === 0 && up[2] === 0 ? z : up[1] === 0 && up[2] === 0 ? y : undefined;
  const across = u ?? normalize(cross(z, up));
  return [across, add(cross(up, across), [0, 0, 0]), up];
}

export function isUpright(axes: Axes): boolean {
  return axes[0][0] === 1 && axes[2][2] === 1;
}

/** A local direction or offset, in the scan's axes. */
export function turnToWorld([u, v, up]: Axes, [x, y, z]: Vec3): Vec3 {
  return add(add(scale(u, x), scale(v, y)), scale(up, z));
}

export function toWorld({ origin, axes }: Footprint, local: Vec3): Vec3 {
  return add(origin, turnToWorld(axes, local));
}

export function sameFootprint(a: Footprint, b: Footprint): boolean {
  const numbers = (of: Footprint): number[] => [...of.origin, ...of.axes.flat(), of.width, of.depth];
  const others = numbers(b);
  return numbers(a).every((value, i) => value === others[i]);
}
