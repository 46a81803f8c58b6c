import type { Reader } from '../common/records';
import { decodePng } from './decode-png';
import { depthFrameOf, heightsOf, pictureOf } from './image-points';
import { isGrey, type Pixels } from './pixels';

export const readPng: Reader = async (file, { parallel }, options) => {
  const pixels = await decodePng(file, parallel);
  const { image = 'auto' } = options;
  const hasCamera = (options.fx ?? options.fy) !== undefined;
  const kind = image !== 'auto' ? image : hasCamera ? 'depth' : isGrey(pixels) ? 'heights' : 'picture';
  if (kind === 'depth') return { format: 'PNG, depth frame', ...(await depthFrameOf(pixels, options, parallel)) };
  if (kind === 'picture') return { format: 'PNG, picture', ...(await pictureOf(pixels, parallel)) };
  const isHoled = image === 'auto' && pixels.peak > 255 && hasHoles(pixels);
  const { records, raster } = await heightsOf(pixels, parallel);
  const mayBeDepth = isHoled && pixels.width > pixels.height;
  return {
    format: 'PNG, height map',
    records,
    raster: raster && { ...raster, mayBeDepth },
    warnings: isHoled ? [HOLES] : [],
  };
};

const HOLES =
  'The image was read as heights, but it has holes of zeros like a depth frame. If it is one, set image=depth.';
/** No depth camera reads anything this near, in millimetres or in finer steps. */
const NEAREST_READING = 200;

function hasHoles({ samples, channels }: Pixels): boolean {
  let zeros = 0;
  for (let at = 0; at < samples.length; at += channels) {
    if (samples[at] === 0) zeros++;
    else if (samples[at] < NEAREST_READING) return false;
  }
  return zeros > (0.01 * samples.length) / channels;
}
