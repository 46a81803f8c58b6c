import { inChunks, type Parallel } from '../../../base/parallel';
import { formatNumber, listed } from '../../../base/text';
import { UsageError, UserError } from '../../../base/user-error';
import { allocateRecords, type Reading } from '../common/records';
import { PIXELS, placeCells } from '../raster/cells';
import type { ReadOptions } from '../read-scan';
import { isGrey, type Pixels } from './pixels';

export type ImagePoints = Omit<Reading, 'format'>;

/** A point for each pixel, with its colour over white, and its brightness as z. */
export async function pictureOf(pixels: Pixels, parallel: Parallel): Promise<ImagePoints> {
  const { width, height, channels, peak, samples } = pixels;
  const records = allocateRecords(width * height, 'bytes');
  const { positions, colors = new Uint8Array() } = records;
  const channelStep = channels < 3 ? 0 : 1;
  await inChunks(parallel, width * height, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      const at = pixel * channels;
      const opacity = channels % 2 === 0 ? samples[at + channels - 1] / peak : 1;
      for (let channel = 0; channel < 3; channel++) {
        colors[3 * pixel + channel] = 255.5 - (255 / peak) * opacity * (peak - samples[at + channel * channelStep]);
      }
      positions[3 * pixel + 2] = (colors[3 * pixel] + colors[3 * pixel + 1] + colors[3 * pixel + 2]) / 3;
    }
  });
  await placeCells(positions, pixels, PIXELS, parallel);
  return { records, raster: { kind: 'picture', width, height } };
}

/** A point for each pixel that is not wholly transparent, with its stored value as z. */
export async function heightsOf(pixels: Pixels, parallel: Parallel): Promise<ImagePoints> {
  const { width, height, channels, samples } = pixels;
  const records = allocateRecords(width * height);
  const { positions } = records;
  await inChunks(parallel, width * height, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      const at = pixel * channels;
      const value = channels < 3 ? samples[at] : (samples[at] + samples[at + 1] + samples[at + 2]) / 3;
      positions[3 * pixel + 2] = channels % 2 === 0 && samples[at + channels - 1] === 0 ? NaN : value;
    }
  });
  await placeCells(positions, pixels, PIXELS, parallel);
  return { records, raster: { kind: 'heights', width, height } };
}

/** What a pinhole camera saw, in metres: x to the right, y down, z along the view. Zero is no reading. */
export async function depthFrameOf(pixels: Pixels, options: ReadOptions, parallel: Parallel): Promise<ImagePoints> {
  if (!isGrey(pixels)) {
    throw new UserError(
      'it is in colour, so it holds no depths. Use the 16-bit grey frame from the camera, or set image=picture.',
    );
  }
  const { width, height } = pixels;
  const { records } = await heightsOf(pixels, parallel);
  const { positions } = records;
  const camera = cameraFor(pixels, options);
  const { fx, fy, cx, cy, depthScale } = camera;
  await inChunks(parallel, width * height, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i += 3) {
      const z = positions[i + 2] / depthScale || NaN;
      positions[i] = ((positions[i] - cx) * z) / fx;
      positions[i + 1] = ((positions[i + 1] - cy) * z) / fy;
      positions[i + 2] = z;
    }
  });
  const assumed = CAMERA_SETTINGS.filter((name) => options[name] === undefined);
  const values = listed(
    assumed.map((name) => `${name}=${formatNumber(camera[name], 6)}`),
    'and',
  );
  return {
    records,
    raster: { kind: 'depth', width, height },
    georeference: { unit: 'm' },
    warnings: values ? [`Assumed ${values} for this depth frame. For true sizes, set the camera's own values.`] : [],
  };
}

const CAMERA_SETTINGS = ['fx', 'fy', 'cx', 'cy', 'depthScale'] as const;
type Camera = Record<(typeof CAMERA_SETTINGS)[number], number>;

/** Kinect's focal length, in widths of its frame. */
const USUAL_FOCAL_LENGTH = 525 / 640;

function cameraFor(pixels: Pixels, options: ReadOptions): Camera {
  const { width, height } = pixels;
  const fx = options.fx ?? options.fy ?? USUAL_FOCAL_LENGTH * Math.max(width, height);
  const { fy = fx, cx = (width - 1) / 2, cy = (height - 1) / 2, depthScale = usualDepthScale(pixels) } = options;
  if (!(fx > 0 && fy !== 0 && depthScale > 0 && Number.isFinite(fx + fy + cx + cy + depthScale))) {
    throw new UsageError('fx and depthScale must be above zero, and fy must not be zero.');
  }
  return { fx, fy, cx, cy, depthScale };
}

/** Indoor cameras see no farther than this many millimetres. */
const FARTHEST_READING = 10_000;

/**
 * Most cameras store millimetres. The TUM data sets, and those that follow them, store fifths of one: that shows in
 * values that are all multiples of five, or that are often beyond a camera's reach. Eight bits span about five metres.
 */
function usualDepthScale({ samples, channels, peak }: Pixels): number {
  if (peak <= 255) return peak / 5;
  let [readings, far, fives] = [0, 0, 0];
  for (let at = 0; at < samples.length; at += channels) {
    if (samples[at] === 0 || samples[at] === peak) continue;
    readings++;
    if (samples[at] > FARTHEST_READING) far++;
    if (samples[at] % 5 === 0) fives++;
  }
  const isFiner = far > 0.05 * readings || (far > 0 && fives === readings);
  return isFiner ? 5000 : 1000;
}
