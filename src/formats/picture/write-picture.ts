import { inChunks, type Parallel } from '../../base/parallel';
import { formatCount } from '../../base/text';
import { UserError } from '../../base/user-error';
import { SplineEvaluator } from '../../geometry/spline/evaluate';
import type { Spline } from '../../geometry/spline/spline';

const MOST_PIXELS = 2 ** 26;

export function pictureSize({ domain }: Spline, zoom: number): [width: number, height: number] {
  // A picture's domain runs from its first pixel to its last, or across its only one.
  const [width, height] = [0, 2].map((side) => Math.max(1, Math.round(zoom * pixelsAlong(domain, side))));
  if (width * height > Math.max(MOST_PIXELS, pixelsAlong(domain, 0) * pixelsAlong(domain, 2))) {
    throw new UserError(
      `At a zoom of ${zoom}, the picture would have ${formatCount(width)} × ${formatCount(height)} pixels, and the most ` +
        `is ${formatCount(MOST_PIXELS)}. Lower "zoom".`,
    );
  }
  return [width, height];
}

function pixelsAlong(domain: Spline['domain'], side: number): number {
  return Math.floor(domain[side + 1]) - Math.ceil(domain[side]) + 1;
}

/** A PNG of a picture's surface, with `zoom` pixels across for each one that was fitted. */
export async function pictureFile(spline: Spline, zoom: number, parallel: Parallel): Promise<Uint8Array> {
  const [width, height] = pictureSize(spline, zoom);
  const { domain, origin } = spline;
  const [left, top] = [Math.ceil(domain[0]) - 0.5, Math.ceil(domain[2]) - 0.5];
  const [stepU, stepV] = [pixelsAlong(domain, 0) / width, pixelsAlong(domain, 2) / height];
  const evaluator = new SplineEvaluator(spline);
  const data = new Uint8ClampedArray(3 * width * height);
  await inChunks(parallel, width * height, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      evaluator.evaluate(left + ((pixel % width) + 0.5) * stepU, top + (Math.floor(pixel / width) + 0.5) * stepV);
      for (let channel = 0; channel < 3; channel++)
        data[3 * pixel + channel] = origin[channel] + evaluator.point[channel];
    }
  });
  const { encode } = await import('fast-png');
  return encode({ width, height, data, channels: 3 });
}
