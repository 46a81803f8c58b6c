import { viewOf } from '../common/scan-file';
import type { E57Field } from './e57-scans';

/** Where a field's values go: value number n is put at `values[first + n × step]`, times `gain` plus `bias`. */
export interface Target {
  readonly values: Float64Array | Float32Array | Uint8Array | Uint16Array | Int32Array;
  readonly first: number;
  readonly step: number;
  readonly gain?: number;
  readonly bias?: number;
}

const PADDING = new Uint8Array(8);

/** Unpacks one field, whose bits run on from packet to packet with no regard for bytes or values. */
export class FieldStream {
  done = 0;
  private rest: Uint8Array = new Uint8Array(0);
  private restBit = 0;

  constructor(
    private readonly field: E57Field,
    private readonly target: Target,
    private readonly count: number,
  ) {}

  take(piece: Uint8Array): void {
    if (this.done === this.count) return;
    const { isFloat, bits, scale, offset } = this.field;
    const { values, first, step, gain = 1, bias = 0 } = this.target;
    const length = this.rest.length + piece.length;
    const bytes = Buffer.concat([this.rest, piece, PADDING]);
    const view = viewOf(bytes);
    const minimum = Number(this.field.minimum);
    const isExact = bits <= 53 && Number.isSafeInteger(minimum);
    const available = bits === 0 ? Infinity : Math.floor((8 * length - this.restBit) / bits);
    const end = Math.min(this.count, this.done + available);
    let bit = this.restBit;
    for (let index = this.done; index < end; index++, bit += bits) {
      let value: number;
      if (isFloat) value = bits === 32 ? view.getFloat32(bit >>> 3, true) : view.getFloat64(bit >>> 3, true);
      else if (isExact) value = (bitsAt(view, bit, bits) + minimum) * scale + offset;
      else value = Number(longBitsAt(view, bit, bits) + this.field.minimum) * scale + offset;
      values[first + index * step] = value * gain + bias;
    }
    this.done = end;
    this.rest = bytes.subarray(bit >>> 3, length);
    this.restBit = bit & 7;
  }
}

/** The most bits that one 32-bit load holds wherever they start in a byte, in whole bytes. */
const LOAD_BITS = 24;

function bitsAt(view: DataView, bit: number, count: number): number {
  const word = view.getInt32(bit >>> 3, true) >> (bit & 7);
  if (count <= LOAD_BITS) return word & ((1 << count) - 1);
  return (word & 0xffffff) + 0x1000000 * bitsAt(view, bit + LOAD_BITS, count - LOAD_BITS);
}

function longBitsAt(view: DataView, bit: number, count: number): bigint {
  const low = Math.min(32, count);
  return BigInt(bitsAt(view, bit, low)) + (BigInt(bitsAt(view, bit + low, count - low)) << 32n);
}
