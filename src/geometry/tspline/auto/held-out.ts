import type { Footprint } from '../../height-field/footprint';

/** One point in ten, by a hash of its place: no raster falls into step with it, and doubled points go together. */
export function isHeldOut(points: Float64Array, index: number, { width, depth }: Footprint): boolean {
  const place =
    (((points[3 * index] / width) * 1.0e9 + 0.5) | 0) ^
    Math.imul(((points[3 * index + 1] / depth) * 1.0e9 + 0.5) | 0, 0x9e3779b1);
  const mixed = Math.imul(place ^ (place >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 8 < 2 ** 24 / 10;
}
