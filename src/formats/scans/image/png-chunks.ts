import { formatCount } from '../../../base/text';
import { crc32 } from '../common/checksum';
import { checkLimit, cutOff, damaged } from '../common/faults';
import { readExactly, type ScanFile } from '../common/scan-file';

export interface PngChunks {
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  /** Values in one stored pixel. */
  readonly channels: number;
  readonly isInterlaced: boolean;
  readonly palette?: Buffer;
  /** A palette's opacities, or the one colour that is transparent. */
  readonly transparency?: Buffer;
  /** The deflated rows. */
  readonly data: Buffer;
}

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
/** By colour type: the channels, and the bit depths allowed. */
const COLOR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [INDEXED, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const DEFLATE_BEST_RATIO = 1032;

export function readPngChunks(file: ScanFile): PngChunks {
  const chunks = listChunks(file);
  const [header] = chunks.IHDR;
  if (header?.length !== 13) throw damaged('it has no PNG header');
  const [width, height, bits, colorType] = [header.readUInt32BE(0), header.readUInt32BE(4), header[8], header[9]];
  const type = COLOR_TYPES.get(colorType);
  if (!type?.depths.includes(bits)) throw damaged(`no PNG has colour type ${colorType} with ${bits} bits`);
  if (width === 0 || height === 0) throw damaged('its width or height is zero');
  const palette = colorType === INDEXED ? chunks.PLTE[0] : undefined;
  if (colorType === INDEXED && !palette) throw damaged('its palette is missing');
  const data = Buffer.concat(chunks.IDAT);
  if ((width * height * type.channels * bits) / 8 > DEFLATE_BEST_RATIO * data.length) {
    throw cutOff(`the header claims ${formatCount(width)} × ${formatCount(height)} pixels, and the file is too short`);
  }
  checkLimit(width * height, 'pixel');
  const { channels } = type;
  const isKeyed = palette !== undefined || (channels % 2 === 1 && chunks.tRNS[0]?.length === 2 * channels);
  const transparency = isKeyed ? chunks.tRNS[0] : undefined;
  return { width, height, bits, channels, isInterlaced: header[12] === 1, palette, transparency, data };
}

type Needed = Record<'IHDR' | 'PLTE' | 'tRNS' | 'IDAT', Buffer[]>;

function listChunks(file: ScanFile): Needed {
  const needed: Needed = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  for (let at = SIGNATURE_BYTES; ;) {
    const start = readExactly(file, at, 8, 'its pixels');
    const [length, name] = [start.readUInt32BE(0), start.toString('latin1', 4)];
    if (name === 'IEND') return needed;
    if (!/^[a-z]{4}$/i.test(name)) throw damaged(`there is no PNG chunk at byte ${formatCount(at)}`);
    if (name in needed) {
      const chunk = readExactly(file, at + 4, length + 8, 'its pixels');
      if (crc32(chunk, 0, length + 4) !== chunk.readUInt32BE(length + 4)) {
        throw damaged(`the checksum of its ${name} chunk is wrong`);
      }
      needed[name as keyof Needed].push(chunk.subarray(4, length + 4));
    }
    at += length + 12;
  }
}
