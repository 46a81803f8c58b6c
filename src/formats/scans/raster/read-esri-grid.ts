import { formatCount } from '../../../base/text';
import { checkLimit, cutOff, damaged, fewerThanClaimed, parseCount, quoted } from '../common/faults';
import { allocateRecords, type Reader } from '../common/records';
import type { ReadContext } from '../read-scan';
import { parseCell } from '../text/cells';
import { parseNumber } from '../text/parse-number';
import { decodeBytes, linesFrom, openText, readNarrow, SPACE, type TextFile } from '../text/text-file';
import { isNoData, placeCells } from './cells';

const HEADER_UNITS = 2 ** 12;
const BLOCK_UNITS = 2 ** 18;
const COMMA = 44;
const SEMICOLON = 59;

export const readEsriGrid: Reader = async (file, context) => {
  const text = openText(file);
  const { header, start } = readHeader(text);
  const number = (...keys: string[]): number => {
    const key = keys.find((name) => header.has(name));
    const value = parseCell(header.get(key ?? '') ?? '');
    if (value === undefined || !Number.isFinite(value)) throw damaged(`its header has no number for ${key ?? keys[0]}`);
    return value;
  };
  const width = parseCount(header.get('ncols'), 'ncols');
  const height = parseCount(header.get('nrows'), 'nrows');
  const [dx, dy] = [number('cellsize', 'dx'), number('cellsize', 'dy')];
  if (dx <= 0 || dy <= 0) throw damaged(`its cell size is ${Math.min(dx, dy)}`);
  const west = number('xllcorner', 'xllcenter') + (header.has('xllcorner') ? dx / 2 : 0);
  const south = number('yllcorner', 'yllcenter') + (header.has('yllcorner') ? dy / 2 : 0);
  const count = width * height;
  if (2 * count - 1 > text.length - start) {
    throw cutOff(`the header claims ${formatCount(width)} × ${formatCount(height)} cells, and the file is too short`);
  }
  checkLimit(count, 'cell');

  const records = allocateRecords(count);
  const { positions } = records;
  const held = await readValues(text, start, positions, context);
  if (held < count) throw fewerThanClaimed(count, held, 'cell');
  if (held > count) throw damaged(`it holds more than the ${formatCount(count)} cells of its ncols and nrows`);
  // The format's own default.
  const noData = parseCell(header.get('nodata_value') ?? header.get('nodata') ?? '-9999');
  await placeCells(
    positions,
    { width, height },
    [west, dx, 0, south + (height - 1) * dy, 0, -dy],
    context.parallel,
    (z) => isNoData(z, noData),
  );
  return { format: 'ESRI ASCII grid', records, raster: { kind: 'heights', width, height } };
};

function readHeader(text: TextFile): { header: Map<string, string>; start: number } {
  const header = new Map<string, string>();
  let start = 0;
  for (const line of linesFrom(text, 0, HEADER_UNITS)) {
    const [key = '', value = ''] = line.text
      .trim()
      .toLowerCase()
      .split(/[\s;=:]+/);
    if (parseCell(key) !== undefined) break;
    header.set(key.replace('centre', 'center'), value);
    start = line.end;
  }
  return { header, start };
}

const isSeparator = (byte: number): boolean => byte <= SPACE || byte === SEMICOLON;

/** Writes the values, which may break into lines anywhere, as each record's z. Stops at one too many. */
async function readValues(
  text: TextFile,
  start: number,
  positions: Float64Array,
  context: ReadContext,
): Promise<number> {
  const bytes = Buffer.alloc(BLOCK_UNITS + 1);
  let count = 0;
  for (let position = start; position < text.length && 3 * count <= positions.length;) {
    let end = readNarrow(text, position, bytes.subarray(0, BLOCK_UNITS));
    if (position + end < text.length) end = bytes.subarray(0, end).findLastIndex(isSeparator) + 1 || end;
    bytes[end] = SPACE;
    count = parseValues(bytes, end, positions, count);
    position += end;
    context.progress?.(position / text.length);
    await context.parallel.pause();
  }
  return count;
}

function parseValues(bytes: Buffer, end: number, positions: Float64Array, count: number): number {
  for (let at = 0; at < end; at++) {
    if (isSeparator(bytes[at])) continue;
    if (3 * count === positions.length) return count + 1;
    const slot = 3 * count++ + 2;
    let stop = parseNumber(bytes, at, COMMA, positions, slot);
    if (stop < 0 || !isSeparator(bytes[stop])) {
      for (stop = at; !isSeparator(bytes[stop]);) stop++;
      const word = decodeBytes(bytes, at, stop);
      const value = word === '*' ? NaN : parseCell(word);
      if (value === undefined) throw damaged(`cell ${formatCount(count)} reads ${quoted(word)}, which is no number`);
      positions[slot] = value;
    }
    at = stop;
  }
  return count;
}
