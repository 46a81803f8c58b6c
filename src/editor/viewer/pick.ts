import type { Layer } from '../../engine/preview';
import { add, pointAt, scale, ZERO, type Vec3 } from '../../geometry/vector';

const REACH_PX = 6;

export interface Picked {
  /** In the scan's coordinates. */
  readonly point: Vec3;
  readonly depth: number;
  readonly value?: number;
}

/**
 * The layer's nearest point under the pointer. `matrix` (affine, by columns) takes its positions to pixels from the
 * pointer, and depth. `cut` hides positions where it is above 0.
 */
export function pickIn(
  layer: Layer,
  matrix: ArrayLike<number>,
  cut: readonly number[],
  values?: Float32Array,
): Picked | undefined {
  const { positions, origin } = layer;
  const screen = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y, z] = [positions[at], positions[at + 1], positions[at + 2]];
    for (let k = 0; k < 3; k++) screen[at + k] = matrix[k] * x + matrix[4 + k] * y + matrix[8 + k] * z + matrix[12 + k];
  }
  let best: (Picked & { cost: number }) | undefined;
  const offer = (vertices: number[], weights: number[], penalty = 0): void => {
    const blend = (of: (vertex: number) => number): number =>
      vertices.reduce((sum, v, i) => sum + weights[i] * of(v), 0);
    const depth = blend((vertex) => screen[3 * vertex + 2]);
    if (best && best.cost <= depth + penalty) return;
    const local = vertices.reduce((sum, vertex, i) => add(sum, scale(pointAt(positions, vertex), weights[i])), ZERO);
    if (cut[0] * local[0] + cut[1] * local[1] + cut[2] * local[2] + cut[3] > 0) return;
    best = {
      point: add(origin, local),
      depth,
      cost: depth + penalty,
      value: values && blend((vertex) => values[vertex]),
    };
  };
  if (layer.kind !== 'mesh') {
    for (let at = 0; at < screen.length; at += 3) {
      const away = screen[at] ** 2 + screen[at + 1] ** 2;
      if (away < REACH_PX ** 2) offer([at / 3], [1], 10 * Math.sqrt(away));
    }
    return best;
  }
  const { indices } = layer;
  const area = (p: number, q: number): number => screen[3 * p] * screen[3 * q + 1] - screen[3 * q] * screen[3 * p + 1];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
    const sum = u + v + w;
    if (sum !== 0 && u * sum >= 0 && v * sum >= 0 && w * sum >= 0) offer([a, b, c], [u / sum, v / sum, w / sum]);
  }
  return best;
}
