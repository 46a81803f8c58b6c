import { turnToWorld, type Footprint } from '../../src/geometry/height-field/footprint';
import { add, pointAt, ZERO, type Vec3 } from '../../src/geometry/vector';

export type Frame = Pick<Footprint, 'origin' | 'axes'>;

/** Local points ([count × 3]) in the scan's axes, as float32 about the first of them. */
export function placed(
  { origin, axes }: Frame,
  points: ArrayLike<number>,
  indices?: Uint32Array,
): { origin: Vec3; positions: Float32Array } {
  const count = indices?.length ?? points.length / 3;
  const first = count > 0 ? pointAt(points, indices?.[0] ?? 0) : ZERO;
  const positions = new Float32Array(3 * count);
  const [u, v, up] = axes;
  for (let i = 0; i < count; i++) {
    const at = 3 * (indices ? indices[i] : i);
    const x = points[at] - first[0];
    const y = points[at + 1] - first[1];
    const z = points[at + 2] - first[2];
    for (let k = 0; k < 3; k++) positions[3 * i + k] = x * u[k] + y * v[k] + z * up[k];
  }
  return { origin: add(origin, turnToWorld(axes, first)), positions };
}

/** For points that are already in the scan's axes. */
export function shiftedBy(origin: Vec3): Frame {
  return {
    origin,
    axes: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
}
