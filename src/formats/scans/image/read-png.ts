import type { Reader } from '../common/records';
import { decodePng } from './decode-png';
import { depthFrameOf, heightsOf, pictureOf } from './image-points';
import { isGrey } from './pixels';

export const readPng: Reader = async (file, { parallel }, options) => {
  const pixels = await decodePng(file, parallel);
  const { image = 'auto' } = options;
  const hasCamera = (options.fx ?? options.fy) !== undefined;
  const kind = image !== 'auto' ? image : hasCamera ? 'depth' : isGrey(pixels) ? 'heights' : 'picture';
  if (kind === 'depth') return { format: 'PNG, depth frame', ...(await depthFrameOf(pixels, options, parallel)) };
  if (kind === 'heights') return { format: 'PNG, height map', ...(await heightsOf(pixels, parallel)) };
  return { format: 'PNG, picture', ...(await pictureOf(pixels, parallel)) };
};
