import { sharedBuffer, sharedFloat64, sharedUint8 } from '../../../base/shared-arrays';
import type { Box, Georeference, ScanGrid } from '../../../geometry/points/point-cloud';
import type { ReadContext, ReadOptions } from '../read-scan';
import { checkLimit } from './faults';
import type { ScanFile } from './scan-file';

const COLOR_ARRAYS = { bytes: Uint8Array, words: Uint16Array, floats: Float32Array };
export type ColorStorage = keyof typeof COLOR_ARRAYS;

/** One slot for each record of a file. A record without a valid point has a coordinate that is not finite. */
export interface Records {
  /** [count × 3] */
  readonly positions: Float64Array;
  /** [count × 3]. Words and floats are scaled to bytes once their largest value is known. */
  readonly colors?: Uint8Array | Uint16Array | Float32Array;
  readonly classes?: Uint8Array;
}

export interface Raster extends Omit<ScanGrid, 'cells'> {
  /** Each record's cell, where the records are not in row order. */
  readonly cellOf?: (record: number) => number;
}

/** What a format's reader finds. */
export interface Reading {
  readonly format: string;
  readonly records: Records;
  readonly raster?: Raster;
  readonly georeference?: Georeference;
  /** The box that the header gives. */
  readonly statedBox?: Box;
  readonly warnings?: readonly string[];
  /** The reader's own warnings cover the records without a valid point, or the format provides for them. */
  readonly gapsExplained?: boolean;
}

export type Reader = (file: ScanFile, context: ReadContext, options: ReadOptions) => Promise<Reading>;

export function allocateRecords(count: number, colors?: ColorStorage, hasClasses = false): Records {
  checkLimit(count);
  return {
    positions: sharedFloat64(3 * count),
    colors: colors && allocateColors(3 * count, colors),
    classes: hasClasses ? sharedUint8(count) : undefined,
  };
}

function allocateColors(length: number, storage: ColorStorage): Records['colors'] {
  const ColorArray: { new (buffer: SharedArrayBuffer): Records['colors']; BYTES_PER_ELEMENT: number } =
    COLOR_ARRAYS[storage];
  return new ColorArray(sharedBuffer(length * ColorArray.BYTES_PER_ELEMENT));
}

/** Records `start` to `end` - 1, over the same memory. */
export function sliceRecords({ positions, colors, classes }: Records, start: number, end: number): Records {
  return {
    positions: positions.subarray(3 * start, 3 * end),
    colors: colors?.subarray(3 * start, 3 * end),
    classes: classes?.subarray(start, end),
  };
}

/** What a column or field can hold, in the order that layouts list them. */
export const ROLES = ['x', 'y', 'z', 'red', 'green', 'blue', 'class'] as const;
export type Role = (typeof ROLES)[number];

/** Stores one record from its values in the order of ROLES. */
export function storeRecord({ positions, colors, classes }: Records, record: number, values: Float64Array): void {
  const at = 3 * record;
  positions[at] = values[0];
  positions[at + 1] = values[1];
  positions[at + 2] = values[2];
  if (colors) {
    colors[at] = values[3];
    colors[at + 1] = values[4];
    colors[at + 2] = values[5];
  }
  if (classes) classes[record] = values[6];
}
