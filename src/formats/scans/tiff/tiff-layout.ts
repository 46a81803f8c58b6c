import { UserError } from '../../../base/user-error';
import { damaged } from '../common/faults';
import { Scalar } from '../common/scalars';
import { Tag, type TiffDirectory } from './tiff-directory';
import type { RowFormat } from './undo-predictor';

/** A strip or a tile of the first band. */
export interface TiffBlock {
  readonly position: number;
  /** Zero where the block was left out, as holding no data. */
  readonly bytes: number;
  readonly left: number;
  readonly top: number;
}

export interface TiffLayout extends RowFormat {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly type: Scalar;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blocks: readonly TiffBlock[];
}

const SAMPLE_FORMATS = ['', 'uint', 'int', 'float', 'uint'];
const TYPES = new Map<string, Scalar>(Object.entries(Scalar));
const SEPARATE_PLANES = 2;
/** Photometric interpretations: white or black is zero, and a palette, whose indices are the values. */
const SINGLE_VALUED = [0, 1, 3];

export function tiffLayout({ numbers, littleEndian }: TiffDirectory): TiffLayout {
  const whole = (tag: number, usual = 0): number => {
    const [value = usual] = numbers(tag);
    if (!Number.isInteger(value) || value < 1) throw damaged(`its TIFF tag ${tag} is missing or zero`);
    return value;
  };
  const [width, height, bits, bands] = [whole(Tag.width), whole(Tag.height), whole(Tag.bits, 1), whole(Tag.samples, 1)];
  if (!SINGLE_VALUED.includes(numbers(Tag.photometric)[0] ?? 1)) {
    throw new UserError('it is a colour picture, not heights. Use the elevation model, or save the picture as PNG.');
  }
  const type = TYPES.get(`${SAMPLE_FORMATS[whole(Tag.sampleFormat, 1)]}${bits}`);
  if (type === undefined) {
    throw new UserError(`its cells are ${bits}-bit numbers of a kind that is not read. Save it as Float32.`);
  }
  const isTiled = numbers(Tag.tileWidth).length > 0;
  const blockWidth = isTiled ? whole(Tag.tileWidth) : width;
  const blockHeight = isTiled ? whole(Tag.tileHeight) : Math.min(height, whole(Tag.rowsPerStrip, height));
  const across = Math.ceil(width / blockWidth);
  const count = across * Math.ceil(height / blockHeight);
  const positions = numbers(isTiled ? Tag.tileOffsets : Tag.stripOffsets);
  const sizes = numbers(isTiled ? Tag.tileBytes : Tag.stripBytes);
  if (Math.min(positions.length, sizes.length) < count || ![...positions, ...sizes].every(Number.isInteger)) {
    throw damaged('it lists too few strips or tiles for its width and height');
  }
  const blocks = positions.slice(0, count).map((position, block) => ({
    position,
    bytes: sizes[block],
    left: (block % across) * blockWidth,
    top: Math.floor(block / across) * blockHeight,
  }));
  const samples = whole(Tag.planar, 1) === SEPARATE_PLANES ? 1 : bands;
  const row = { predictor: whole(Tag.predictor, 1), samples, sampleBytes: bits / 8, littleEndian };
  return { ...row, width, height, bands, type, blockWidth, blockHeight, blocks };
}
