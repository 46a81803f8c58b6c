import { promisify } from 'node:util';
import { inflate, inflateSync } from 'node:zlib';
import { UserError } from '../../../base/user-error';
import { Tag, type TiffDirectory } from './tiff-directory';

export interface Codec {
  /** The most bytes that one stored byte can stand for. */
  readonly bestRatio: number;
  /** Gives up to `size` bytes, or a few more. It may throw on damaged data. */
  readonly expand: (packed: Buffer, size: number) => Uint8Array | Promise<Uint8Array>;
}

/** A block above this size is inflated off the thread, so that cancelling stays quick. */
const LARGE_BLOCK = 2 ** 22;
const DEFLATE: Codec = {
  bestRatio: 1032,
  expand: (packed, size) => (size > LARGE_BLOCK ? promisify(inflate) : inflateSync)(packed, { maxOutputLength: size }),
};
const OWN_CODECS: Readonly<Record<number, Codec | undefined>> = {
  1: { bestRatio: 1, expand: (packed) => packed },
  5: { bestRatio: 2731, expand: expandLzw },
  8: DEFLATE,
  32946: DEFLATE,
  32773: { bestRatio: 64, expand: expandPackBits },
};
const [LERC, ZSTD] = [34887, 50000];
const OTHER_NAMES: Readonly<Record<number, string | undefined>> = {
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50001: 'WebP',
};

export async function codecFor({ numbers }: TiffDirectory): Promise<Codec> {
  const [compression = 1] = numbers(Tag.compression);
  const own = OWN_CODECS[compression];
  if (own) return own;
  if (compression === ZSTD) return loadZstd();
  if (compression === LERC) return loadLerc(numbers(Tag.lercParameters)[1]);
  throw new UserError(
    `it is a TIFF with ${OTHER_NAMES[compression] ?? `type ${compression}`} compression, which is not read. ` +
      'Save it with Deflate or LZW.',
  );
}

async function loadZstd(): Promise<Codec> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return { bestRatio: 2 ** 15, expand: (packed, size) => decoder.decode(packed, size) };
}

/** `wrapping` is the compression on top of LERC: none, Deflate or Zstandard. */
async function loadLerc(wrapping: number): Promise<Codec> {
  const { default: lerc } = await import('lerc');
  const outer = wrapping === 1 ? DEFLATE : wrapping === 2 ? await loadZstd() : undefined;
  const expand = async (packed: Buffer, size: number): Promise<Uint8Array> => {
    const blob = Uint8Array.from(outer ? await outer.expand(packed, 2 * size + 1024) : packed);
    const { pixels, mask } = lerc.decode(blob.buffer, { returnPixelInterleavedDims: true });
    const [values] = pixels;
    // Cells that were NaN are stored as a mask, and come back as zeros.
    for (let i = 0; mask && i < values.length; i++) {
      if (!mask[Math.floor((i * mask.length) / values.length)]) values[i] = NaN;
    }
    return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  };
  return { bestRatio: Infinity, expand };
}

const [CLEAR, END, FIRST_FREE, TABLE_SIZE] = [256, 257, 258, 4096];
const starts = new Uint32Array(TABLE_SIZE);
const lengths = new Uint16Array(TABLE_SIZE);

/** Each table entry is a stretch of the output so far: one code's bytes, and the first of the next code's. */
function expandLzw(packed: Buffer, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let [to, next, width] = [0, FIRST_FREE, 9];
  for (let bit = 0; to < size && bit + width <= 8 * packed.length;) {
    const at = Math.floor(bit / 8);
    const window = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (window >> (24 - width - (bit & 7))) & ((1 << width) - 1);
    bit += width;
    if (code === END || code >= next) break;
    if (code === CLEAR) {
      next = FIRST_FREE;
      width = 9;
      continue;
    }
    const start = to;
    if (code < CLEAR) output[to++] = code;
    else for (let from = starts[code], end = from + lengths[code]; from < end;) output[to++] = output[from++];
    if (next === TABLE_SIZE) continue;
    starts[next] = start;
    lengths[next++] = to - start + 1;
    if (next === 1 << width && width < 12) width++;
  }
  return output.subarray(0, to);
}

function expandPackBits(packed: Buffer, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let to = 0;
  for (let from = 0; from < packed.length && to < size;) {
    const control = packed[from++];
    if (control > 128) output.fill(packed[from++], to, (to += 257 - control));
    else if (control < 128) to += packed.copy(output, to, from, (from += control + 1));
  }
  return output.subarray(0, to);
}
