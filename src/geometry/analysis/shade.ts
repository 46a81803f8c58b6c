import type { Axes } from '../height-field/footprint';
import type { Bitmap } from './raster';
import type { SheetSamples } from './sample-sheet';

const MARGIN = 4;
const LIGHT = [-0.55, 0.6, 0.58] as const;
const [SHADOW, LIT] = [
  [44, 60, 82],
  [236, 234, 226],
] as const;

/** The samples seen from each of `views` (right, up, and towards the eye), side by side and to one scale. */
export function shade(samples: SheetSamples, views: readonly Axes[], longestEdge: number, size = [1100, 560]): Bitmap {
  const seen = views.map((view) => project(samples, view));
  const gap = 0.08 * Math.max(...seen.map(({ width }) => width));
  const across = seen.reduce((sum, { width }) => sum + width + gap, -gap);
  const tall = Math.max(...seen.map(({ height }) => height));
  const zoom = Math.min(size[0] / across, size[1] / tall);
  const [width, height] = [across, tall].map((side) => Math.ceil((zoom * side || 0) + 2 * MARGIN));
  const canvas = {
    width,
    depths: new Float32Array(width * height).fill(-Infinity),
    lights: new Float32Array(width * height),
  };
  let left = MARGIN;
  for (const { places, width, height } of seen) {
    const top = MARGIN + (zoom * (tall + height)) / 2;
    for (let at = 0; at < places.length; at += 3) {
      places[at] = left + zoom * places[at];
      places[at + 1] = top - zoom * places[at + 1];
      places[at + 2] *= zoom;
    }
    drawQuads(canvas, samples, places, zoom * longestEdge);
    left += zoom * (width + gap);
  }
  const rgb = new Uint8Array(3 * width * height).fill(255);
  for (let pixel = 0; pixel < canvas.depths.length; pixel++) {
    if (canvas.depths[pixel] === -Infinity) continue;
    for (let k = 0; k < 3; k++) rgb[3 * pixel + k] = SHADOW[k] + canvas.lights[pixel] * (LIT[k] - SHADOW[k]);
  }
  return { width, height, rgb };
}

interface Canvas {
  readonly width: number;
  readonly depths: Float32Array;
  readonly lights: Float32Array;
}

/** With the lower left corner at zero. */
function project(
  { points, owners }: SheetSamples,
  view: Axes,
): { places: Float64Array; width: number; height: number } {
  const places = new Float64Array(points.length);
  const [width, height] = view.map(([x, y, z], axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let index = 0, at = 0; index < owners.length; index++, at += 3) {
      const place = (places[at + axis] = x * points[at] + y * points[at + 1] + z * points[at + 2]);
      if (owners[index] >= 0 && place < low) low = place;
      if (owners[index] >= 0 && place > high) high = place;
    }
    for (let at = axis; at < places.length; at += 3) places[at] -= low;
    return Math.max(0, high - low);
  });
  return { places, width, height };
}

function drawQuads(canvas: Canvas, { columns, owners }: SheetSamples, places: Float64Array, longest: number): void {
  const quads: number[] = [];
  const [lights, shares] = [new Float32Array(owners.length), new Uint8Array(owners.length)];
  for (let a = 0; a + columns + 1 < owners.length; a++) {
    const b = a + 1;
    const c = a + columns;
    const d = c + 1;
    const owner = owners[a];
    if (b % columns === 0 || owner < 0 || owners[b] !== owner || owners[c] !== owner || owners[d] !== owner) continue;
    const light = lightOf(places, 3 * a, 3 * b, 3 * c, 3 * d, longest);
    if (Number.isNaN(light)) continue;
    quads.push(a);
    for (let k = 0; k < 4; k++) {
      const corner = (k < 2 ? a : c) + (k & 1);
      lights[corner] += (light - lights[corner]) / ++shares[corner];
    }
  }
  for (const a of quads) {
    fill(canvas, places, lights, a, a + 1, a + columns + 1);
    fill(canvas, places, lights, a, a + columns + 1, a + columns);
  }
}

/** 0 to 1, from the quad's two diagonals. NaN for one that has no area, or that spans a break. */
function lightOf(places: Float64Array, a: number, b: number, c: number, d: number, longest: number): number {
  const px = places[d] - places[a];
  const py = places[a + 1] - places[d + 1];
  const pz = places[d + 2] - places[a + 2];
  const qx = places[c] - places[b];
  const qy = places[b + 1] - places[c + 1];
  const qz = places[c + 2] - places[b + 2];
  if (Math.max(px * px + py * py + pz * pz, qx * qx + qy * qy + qz * qz) > longest * longest) return NaN;
  const x = py * qz - pz * qy;
  const y = pz * qx - px * qz;
  const z = px * qy - py * qx;
  const size = (z < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
  return 0.82 * Math.max(0, (x * LIGHT[0] + y * LIGHT[1] + z * LIGHT[2]) / size) + (0.18 * z) / size;
}

function fill(canvas: Canvas, places: Float64Array, lights: Float32Array, a: number, b: number, c: number): void {
  const x = places[3 * a];
  const y = places[3 * a + 1];
  const bx = places[3 * b] - x;
  const by = places[3 * b + 1] - y;
  const cx = places[3 * c] - x;
  const cy = places[3 * c + 1] - y;
  const inverse = 1 / (bx * cy - by * cx);
  const right = x + Math.max(0, bx, cx);
  const bottom = y + Math.max(0, by, cy);
  for (let row = Math.ceil(y + Math.min(0, by, cy)); row <= bottom; row++) {
    for (let column = Math.ceil(x + Math.min(0, bx, cx)); column <= right; column++) {
      const s = ((column - x) * cy - (row - y) * cx) * inverse;
      const t = ((row - y) * bx - (column - x) * by) * inverse;
      if (!(s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9)) continue;
      const depth = (1 - s - t) * places[3 * a + 2] + s * places[3 * b + 2] + t * places[3 * c + 2];
      const pixel = row * canvas.width + column;
      if (depth <= canvas.depths[pixel]) continue;
      canvas.depths[pixel] = depth;
      canvas.lights[pixel] = (1 - s - t) * lights[a] + s * lights[b] + t * lights[c];
    }
  }
}
