import { CHUNK_POINTS, inChunks, type Parallel } from '../../../base/parallel';
import { formatCount } from '../../../base/text';
import { checkLimit, cutOff, damaged } from '../common/faults';
import { allocateRecords, type Reader } from '../common/records';
import { readScalar } from '../common/scalars';
import { checkWithin, readUpTo, viewOf, type ScanFile } from '../common/scan-file';
import { isNoData, PIXELS, placeCells } from '../raster/cells';
import { codecFor, type Codec } from './tiff-codecs';
import { readTiffDirectory } from './tiff-directory';
import { tiffLayout, type TiffBlock, type TiffLayout } from './tiff-layout';
import { tiffPlacement, type Placement } from './tiff-placement';
import { undoPredictor } from './undo-predictor';

const LARGEST_BLOCK = 2 ** 31;

export const readGeoTiff: Reader = async (file, { parallel, progress }) => {
  const directory = readTiffDirectory(file);
  const layout = tiffLayout(directory);
  const placement = tiffPlacement(directory);
  const codec = await codecFor(directory);
  const { width, height, bands, blocks } = layout;
  for (const block of blocks) checkBlock(file, block, layout, codec);
  if (blocks.every(({ bytes }) => bytes === 0)) throw damaged('all its cells are missing');
  checkLimit(width * height, 'cell');
  const records = allocateRecords(width * height);
  for (const [index, block] of blocks.entries()) {
    const bytes = block.bytes > 0 ? await expandBlock(file, block, layout, codec) : undefined;
    await storeBlock(bytes, block, { ...layout, ...placement }, records.positions, parallel);
    progress?.((index + 1) / blocks.length);
  }
  const { transform, georeference } = placement;
  await placeCells(records.positions, layout, transform ?? PIXELS, parallel);
  const warnings = [
    ...(bands > 1 ? [`The file has ${bands} bands. The first was read as heights.`] : []),
    ...(transform ? [] : ['The file does not say where its cells lie, so x and y are their columns and rows.']),
  ];
  const raster = { kind: 'heights', width, height } as const;
  return transform
    ? { format: 'GeoTIFF', records, raster, georeference, warnings }
    : { format: 'TIFF', records, raster, warnings };
};

const rowBytesOf = ({ blockWidth, samples, sampleBytes }: TiffLayout): number => blockWidth * samples * sampleBytes;
const rowsOf = ({ top }: TiffBlock, { blockHeight, height }: TiffLayout): number => Math.min(blockHeight, height - top);

function checkBlock(file: ScanFile, block: TiffBlock, layout: TiffLayout, { bestRatio }: Codec): void {
  if (block.bytes === 0) return;
  checkWithin(file, block.position, block.bytes, 'its cells');
  const { width, height, blockHeight } = layout;
  const rowBytes = rowBytesOf(layout);
  if (rowsOf(block, layout) * rowBytes <= bestRatio * block.bytes && blockHeight * rowBytes < LARGEST_BLOCK) return;
  throw cutOff(`the header claims ${formatCount(width)} × ${formatCount(height)} cells, and the file is too short`);
}

async function expandBlock(file: ScanFile, block: TiffBlock, layout: TiffLayout, codec: Codec): Promise<Uint8Array> {
  const packed = readUpTo(file, block.position, block.bytes);
  const fault = (): Error => damaged(`the cells from row ${formatCount(block.top + 1)} on cannot be unpacked`);
  let bytes: Uint8Array;
  try {
    bytes = await codec.expand(packed, layout.blockHeight * rowBytesOf(layout));
  } catch {
    throw fault();
  }
  if (bytes.length < rowsOf(block, layout) * rowBytesOf(layout)) throw fault();
  return bytes;
}

/** Writes the z of a block's cells. Without `bytes`, they are gaps. */
function storeBlock(
  bytes: Uint8Array | undefined,
  block: TiffBlock,
  format: TiffLayout & Placement,
  positions: Float64Array,
  parallel: Parallel,
): Promise<void> {
  const { width, type, littleEndian, noData, scale, offset } = format;
  const columns = Math.min(format.blockWidth, width - block.left);
  const rowBytes = rowBytesOf(format);
  const pixelBytes = format.samples * format.sampleBytes;
  const view = bytes && viewOf(bytes);
  const storeRows = (start: number, end: number): void => {
    for (let row = start; row < end; row++) {
      if (bytes) undoPredictor(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), format);
      const first = (block.top + row) * width + block.left;
      for (let column = 0; column < columns; column++) {
        const value = view ? readScalar(view, row * rowBytes + column * pixelBytes, type, littleEndian) : NaN;
        positions[3 * (first + column) + 2] = isNoData(value, noData) ? NaN : value * scale + offset;
      }
    }
  };
  return inChunks(parallel, rowsOf(block, format), storeRows, Math.ceil(CHUNK_POINTS / columns));
}
