import { COLOR_AT, FIRST_EXTENDED_FORMAT, POINT_BYTES } from './las-header';

const POINT_LAYERS = 9;
/** Flags, intensity and user data. An empty layer means "unchanged"; the other layers steer the decoder. */
const SKIPPED_LAYERS = [3, 4, 6];
/** Layers after the point's own, by point format: colour, infrared and waveform. Each extra byte has one more. */
const FURTHER_LAYERS: Readonly<Record<number, number>> = { 6: 0, 7: 1, 8: 2, 9: 1, 10: 3 };

/** The simplest format with all that is kept of a layered one. */
export function trimmedFormat(pointFormat: number): number {
  return FIRST_EXTENDED_FORMAT + (COLOR_AT[pointFormat] ? 1 : 0);
}

/**
 * Formats 6 to 10 compress each attribute as a layer: a chunk is its first point, the count, the layers' sizes, and
 * the layers. This rebuilds one in `trimmedFormat`, which is quicker to decode and has no waveforms, which laz-perf
 * cannot read. Undefined if the chunk is damaged.
 */
export function trimLayers(
  chunk: Buffer,
  { count, pointFormat, recordBytes }: { count: number; pointFormat: number; recordBytes: number },
): Buffer | undefined {
  const layerCount = POINT_LAYERS + FURTHER_LAYERS[pointFormat] + recordBytes - POINT_BYTES[pointFormat];
  let at = recordBytes + 4 + 4 * layerCount;
  if (at > chunk.length || chunk.readUInt32LE(recordBytes) !== count) return undefined;
  const format = trimmedFormat(pointFormat);
  const sizes = Buffer.alloc(4 * (POINT_LAYERS + FURTHER_LAYERS[format]));
  const layers: Buffer[] = [];
  for (let layer = 0; layer < layerCount; layer++) {
    const size = chunk.readUInt32LE(recordBytes + 4 + 4 * layer);
    if (4 * layer < sizes.length && !SKIPPED_LAYERS.includes(layer)) {
      sizes.writeUInt32LE(size, 4 * layer);
      layers.push(chunk.subarray(at, at + size));
    }
    at += size;
  }
  if (at > chunk.length) return undefined;
  const start = [chunk.subarray(0, POINT_BYTES[format]), chunk.subarray(recordBytes, recordBytes + 4)];
  return Buffer.concat([...start, sizes, ...layers]);
}
