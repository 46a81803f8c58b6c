import type { Bitmap, Raster } from '../../geometry/analysis/raster';

export const NO_DATA = [190, 194, 200] as const;

/** From minus the limit to plus it. Blue against red survives the common kinds of colour blindness. */
const STOPS = [
  [24, 68, 130],
  [62, 134, 190],
  [165, 206, 228],
  [253, 252, 247],
  [250, 196, 150],
  [222, 104, 66],
  [148, 24, 36],
] as const;

/** `share` runs from -1 to 1. */
export function colourOf(share: number): number[] {
  const place = ((Math.max(-1, Math.min(1, share)) + 1) / 2) * (STOPS.length - 1);
  const low = Math.min(STOPS.length - 2, Math.floor(place));
  return STOPS[low].map((from, k) => Math.round(from + (place - low) * (STOPS[low + 1][k] - from)));
}

export function cssColour(rgb: readonly number[]): string {
  return `rgb(${rgb.join(',')})`;
}

const STEPS = 32;
const PALETTE = Array.from({ length: 2 * STEPS + 1 }, (_, k) => colourOf(k / STEPS - 1));

/** PDF viewers blur a small image when they enlarge it, so each cell is given several pixels. */
export function paint({ columns, rows, values }: Raster, limit: number, side = 900): Bitmap {
  const zoom = Math.max(1, Math.floor(side / Math.max(columns, rows)));
  const [width, height] = [columns * zoom, rows * zoom];
  const rgb = new Uint8Array(3 * width * height);
  for (let row = 0; row < rows; row++) {
    const start = 3 * width * zoom * (rows - 1 - row);
    for (let column = 0, at = start; column < columns; column++) {
      const share = Math.max(-1, Math.min(1, values[row * columns + column] / limit));
      const colour = Number.isNaN(share) ? NO_DATA : PALETTE[Math.round(STEPS * (share + 1))];
      for (let k = 0; k < zoom; k++, at += 3) {
        rgb[at] = colour[0];
        rgb[at + 1] = colour[1];
        rgb[at + 2] = colour[2];
      }
    }
    for (let k = 1; k < zoom; k++) rgb.copyWithin(start + 3 * width * k, start, start + 3 * width);
  }
  return { width, height, rgb };
}
