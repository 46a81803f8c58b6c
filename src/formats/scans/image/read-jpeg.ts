import { inChunks, type Parallel } from '../../../base/parallel';
import { UserError } from '../../../base/user-error';
import type { Reader } from '../common/records';
import { readUpTo } from '../common/scan-file';
import { decodeJpeg } from './decode-jpeg';
import { heightsOf, pictureOf } from './image-points';
import { checkJpeg } from './jpeg-header';
import type { Pixels } from './pixels';

export const readJpeg: Reader = async (file, { parallel }, { image }) => {
  if (image === 'depth') {
    throw new UserError('it is a JPEG, which holds no depths. Use the 16-bit PNG or the PCD file from the camera.');
  }
  const bytes = readUpTo(file, 0, file.size);
  const { orientation, pixelCount } = checkJpeg(bytes);
  const pixels = await turnUpright(await decodeJpeg(bytes, pixelCount, parallel), orientation, parallel);
  if (image === 'heights') return { format: 'JPEG, height map', ...(await heightsOf(pixels, parallel)) };
  return { format: 'JPEG, picture', ...(await pictureOf(pixels, parallel)) };
};

/** A camera stores the sensor's rows, and says how viewers should mirror and turn them. */
async function turnUpright(stored: Pixels, orientation: number, parallel: Parallel): Promise<Pixels> {
  if (orientation === 1) return stored;
  const swapsAxes = orientation > 4;
  const flipsColumns = [2, 3, 7, 8].includes(orientation);
  const flipsRows = [3, 4, 6, 7].includes(orientation);
  const { width, height } = stored;
  const samples = new Uint8Array(stored.samples.length);
  await inChunks(parallel, width * height, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      const column = flipsColumns ? width - 1 - (pixel % width) : pixel % width;
      const row = flipsRows ? height - 1 - Math.floor(pixel / width) : Math.floor(pixel / width);
      const target = swapsAxes ? column * height + row : row * width + column;
      for (let channel = 0; channel < 3; channel++) samples[3 * target + channel] = stored.samples[3 * pixel + channel];
    }
  });
  return { ...stored, ...(swapsAxes && { width: height, height: width }), samples };
}
