import { chunkRange, defineKernel } from '../../../base/parallel';
import { sliceRecords, type Records } from './records';
import type { InBatch } from './run-blocks';
import { readScalar, type Scalar } from './scalars';
import { readInto, viewOf, type ScanFile } from './scan-file';

export interface Field {
  /** Bytes from the start of the record. */
  readonly at: number;
  readonly type: Scalar;
  /** The value is stored × scale + offset. */
  readonly scale?: number;
  readonly offset?: number;
  /** Bytes from one record's value to the next, where the fields are stored one after another. */
  readonly stride?: number;
}

export interface BinaryLayout {
  readonly recordBytes: number;
  readonly littleEndian: boolean;
  /** In the order of ROLES. */
  readonly fields: readonly (Field | undefined)[];
  /** The bits of the class field that are the class. */
  readonly classMask?: number;
}

/** Fills all of `records` from `view`, in which the first of them is record number `first`. */
export function decodeRecords(view: DataView, layout: BinaryLayout, records: Records, first = 0): void {
  const { positions, colors, classes } = records;
  const count = positions.length / 3;
  layout.fields.forEach((field, role) => {
    const target = role < 3 ? positions : role < 6 ? colors : classes;
    if (!field || !target) return;
    const { type, scale = 1, offset = 0, stride = layout.recordBytes } = field;
    const step = role < 6 ? 3 : 1;
    const { littleEndian } = layout;
    for (let i = role % 3, at = field.at + first * stride; i < step * count; i += step, at += stride) {
      target[i] = readScalar(view, at, type, littleEndian) * scale + offset;
    }
  });
  const { classMask } = layout;
  if (classes && classMask) for (let i = 0; i < count; i++) classes[i] &= classMask;
}

export interface BinaryRecords {
  readonly file: ScanFile;
  /** The position of the first record in the file. */
  readonly start: number;
  readonly layout: BinaryLayout;
  readonly records: Records;
  readonly recordsPerBlock: number;
}

let block = new Uint8Array(0);

export const binaryRecordsKernel = defineKernel<InBatch<BinaryRecords>>(
  'scans/binary-records',
  ({ file, start, layout, records, recordsPerBlock, firstBlock }, chunk) => {
    const [first, end] = chunkRange(firstBlock + chunk, records.positions.length / 3, recordsPerBlock);
    const bytes = (end - first) * layout.recordBytes;
    if (block.length < bytes) block = new Uint8Array(bytes);
    readInto(file, start + first * layout.recordBytes, block.subarray(0, bytes));
    decodeRecords(viewOf(block), layout, sliceRecords(records, first, end));
  },
);
