import { chunkRange, defineKernel } from '../../../base/parallel';
import type { Footprint } from '../../height-field/footprint';

/** Flags one point in ten, by a hash of its place: no raster falls into step with it, and doubled points go together. */
export const heldOutKernel = defineKernel<{ points: Float64Array; footprint: Footprint; heldOut: Uint8Array }>(
  'tspline/held-out',
  ({ points, footprint, heldOut }, chunk) => {
    const [start, end] = chunkRange(chunk, heldOut.length);
    const perX = 1e9 / footprint.width;
    const perY = 1e9 / footprint.depth;
    for (let i = start; i < end; i++) {
      const place = (points[3 * i] * perX + 0.5) ^ Math.imul(points[3 * i + 1] * perY + 0.5, 0x9e3779b1);
      const mixed = Math.imul(place ^ (place >>> 15), 0x2c1b3c6d);
      heldOut[i] = Number(Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 8 < 2 ** 24 / 10);
    }
  },
);
