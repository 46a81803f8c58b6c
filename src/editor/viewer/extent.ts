import type { Layer } from '../../engine/preview';
import { add, length, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector';

const SAMPLES = 3000;

/** In the scan's coordinates. */
export interface Extent {
  readonly min: Vec3;
  readonly max: Vec3;
  readonly centre: Vec3;
  readonly radius: number;
}

/** Enough of the layers' points to frame them by, in the scan's coordinates. */
export function samplePoints(layers: readonly Layer[]): Vec3[] {
  const countOf = (layer: Layer): number => (layer.kind === 'mesh' ? layer.indices.length : layer.positions.length / 3);
  return layers.flatMap((layer) => {
    const count = countOf(layer);
    const taken = Math.min(count, Math.ceil(SAMPLES / Math.sqrt(layers.length)));
    return Array.from({ length: taken }, (_, i) => {
      const index = Math.round((i * (count - 1)) / Math.max(1, taken - 1));
      return add(layer.origin, pointAt(layer.positions, layer.kind === 'mesh' ? layer.indices[index] : index));
    }).filter((point) => point.every(Number.isFinite));
  });
}

export function extentOf(points: readonly Vec3[]): Extent {
  const extreme = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? [0, 0, 0]);
  const [min, max] = [extreme(Math.min), extreme(Math.max)];
  return { min, max, centre: scale(add(min, max), 0.5), radius: length(subtract(max, min)) / 2 || 1 };
}

/** Then the camera stays where the user put it. */
export function isAlike(a: Extent, b: Extent): boolean {
  return Math.abs(Math.log(a.radius / b.radius)) < 0.7 && length(subtract(a.centre, b.centre)) < 0.7 * a.radius;
}

/** To a millionth of the scan's size, and at least to the thousandth: millimetres survive in a survey. */
export function coordinateText(value: number, { radius }: Pick<Extent, 'radius'>): string {
  return value.toFixed(Math.min(20, Math.max(3, Math.ceil(4 - Math.log10(radius)))));
}
