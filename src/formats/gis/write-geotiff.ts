import type { Raster } from '../../geometry/analysis/raster';
import type { Georeference } from '../../geometry/points/point-cloud';
import { GeoTag } from '../scans/crs/geo-keys';
import { geoKeyTags } from './geo-key-tags';

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 16;

type Tag = readonly [id: number, type: number, values: Buffer | Uint16Array | Uint32Array | Float64Array];

/** One band of floats, north up, as wide as the raster's own. NaN is its no-data value. A `Figure` is a raster too. */
export function* geoTiffBytes(raster: Raster, georeference: Georeference): Generator<Uint8Array> {
  const { columns, rows, values, extent } = raster;
  const [left, right, bottom, top] = extent;
  const rowBytes = columns * values.BYTES_PER_ELEMENT;
  const stripRows = Math.min(rows, Math.ceil(STRIP_BYTES / rowBytes));
  const firstRows = Uint32Array.from({ length: Math.ceil(rows / stripRows) }, (_, strip) => strip * stripRows);
  const short = (id: number, value: number): Tag => [id, SHORT, Uint16Array.of(value)];
  const text = (id: number, value: string): Tag => [id, ASCII, Buffer.from(`${value}\0`)];
  const keys = geoKeyTags(georeference);
  const tags: Tag[] = [
    [256, LONG, Uint32Array.of(columns)],
    [257, LONG, Uint32Array.of(rows)],
    short(258, 8 * values.BYTES_PER_ELEMENT),
    short(259, 1), // no compression
    short(262, 1), // black is zero
    [273, LONG, firstRows.map((row) => HEADER_BYTES + row * rowBytes)],
    short(277, 1), // one band
    [278, LONG, Uint32Array.of(stripRows)],
    [279, LONG, firstRows.map((row) => Math.min(stripRows, rows - row) * rowBytes)],
    short(284, 1), // bands interleaved
    text(305, 'Knotwork'),
    short(339, 3), // floating point
    [33550, DOUBLE, Float64Array.of((right - left) / columns, (top - bottom) / rows, 0)],
    [33922, DOUBLE, Float64Array.of(0, 0, 0, left, top, 0)],
    ...(keys.directory.length > 0 ? [[GeoTag.directory, SHORT, keys.directory] as const] : []),
    ...(keys.text ? [text(GeoTag.text, keys.text)] : []),
    text(42113, 'nan'), // GDAL's no-data value
  ];
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(HEADER_BYTES + rows * rowBytes, 4);
  yield header;
  for (const first of firstRows) {
    const strip = Array.from({ length: Math.min(stripRows, rows - first) }, (_, k) => rows - 1 - first - k);
    yield Buffer.concat(strip.map((row) => bytesOf(values.subarray(row * columns, (row + 1) * columns))));
  }
  yield directoryBytes(tags, HEADER_BYTES + rows * rowBytes);
}

/** The entries, and after them the values that are too long for an entry. */
function directoryBytes(tags: readonly Tag[], offset: number): Buffer {
  const entries = Buffer.alloc(2 + 12 * tags.length + 4);
  const parts: Uint8Array[] = [entries];
  let end = offset + entries.length;
  entries.writeUInt16LE(tags.length);
  tags.forEach(([id, type, values], index) => {
    const at = 2 + 12 * index;
    entries.writeUInt16LE(id, at);
    entries.writeUInt16LE(type, at + 2);
    entries.writeUInt32LE(values.length, at + 4);
    if (values.byteLength <= 4) return entries.set(bytesOf(values), at + 8);
    entries.writeUInt32LE(end, at + 8);
    parts.push(bytesOf(values), new Uint8Array(values.byteLength % 2));
    end += values.byteLength + (values.byteLength % 2);
  });
  return Buffer.concat(parts);
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
