import { damaged } from '../common/faults';
import { readScalar, Scalar, SCALAR_BYTES } from '../common/scalars';
import { readExactly, viewOf, type ScanFile } from '../common/scan-file';

// Not the geotiff package's parser, which Node 18 cannot require, and which a damaged file can send into a loop.

/** From TIFF 6.0, GeoTIFF 1.1 and GDAL. */
export const Tag = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  samples: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  planar: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  metadata: 42112,
  noData: 42113,
  lercParameters: 50674,
} as const;

const FIELD_TYPES: Readonly<Record<number, Scalar | undefined>> = {
  1: Scalar.uint8,
  2: Scalar.uint8,
  3: Scalar.uint16,
  4: Scalar.uint32,
  8: Scalar.int16,
  9: Scalar.int32,
  11: Scalar.float32,
  12: Scalar.float64,
  16: Scalar.uint64,
  17: Scalar.int64,
};
const BIG_TIFF = 43;
const MOST_VALUES = 2 ** 24;

export interface TiffDirectory {
  readonly littleEndian: boolean;
  /** Empty where the tag is absent. */
  readonly numbers: (tag: number) => number[];
  readonly text: (tag: number) => string;
}

/** The tags of a file's first image. Overviews and masks come after it. */
export function readTiffDirectory(file: ScanFile): TiffDirectory {
  const bytesAt = (at: number, length: number): Buffer => readExactly(file, at, length, 'its TIFF tags');
  const littleEndian = bytesAt(0, 1).toString() === 'I';
  const read = (at: number, type: Scalar): number =>
    readScalar(viewOf(bytesAt(at, SCALAR_BYTES[type])), 0, type, littleEndian);
  const isBig = read(2, Scalar.uint16) === BIG_TIFF;
  const [word, countType] = isBig ? [Scalar.uint64, Scalar.uint64] : [Scalar.uint32, Scalar.uint16];
  const wordBytes = SCALAR_BYTES[word];
  const start = read(wordBytes, word);
  const count = read(start, countType);
  if (count >= 2 ** 16) throw damaged('it claims more TIFF tags than exist');
  const entries = new Map<number, number>();
  for (let entry = 0; entry < count; entry++) {
    const at = start + SCALAR_BYTES[countType] + entry * (4 + 2 * wordBytes);
    entries.set(read(at, Scalar.uint16), at);
  }
  const numbers = (tag: number): number[] => {
    const at = entries.get(tag);
    if (at === undefined) return [];
    const type = FIELD_TYPES[read(at + 2, Scalar.uint16)];
    const length = read(at + 4, word);
    if (type === undefined || length > MOST_VALUES) throw damaged(`its TIFF tag ${tag} has the wrong type or length`);
    const size = SCALAR_BYTES[type];
    const slot = at + 4 + wordBytes;
    const view = viewOf(bytesAt(length * size > wordBytes ? read(slot, word) : slot, length * size));
    return Array.from({ length }, (_, index) => readScalar(view, index * size, type, littleEndian));
  };
  return { littleEndian, numbers, text: (tag) => Buffer.from(numbers(tag)).toString('latin1').split('\0')[0] };
}
