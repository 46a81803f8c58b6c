import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedUint32 } from '../../base/shared-arrays';
import { countDigitsKernel, scatterKernel, SORT_CHUNK, type Keyed } from './radix-sort.kernel';

const MOST_BITS_PER_PASS = 12;

/** A stable sort of keys below 2^`bits`. It uses `keys` as scratch space. */
export async function radixSort(keys: Uint32Array, bits: number, parallel: Parallel): Promise<Keyed> {
  const chunks = chunkCount(keys.length, SORT_CHUNK);
  const passes = Math.ceil(bits / MOST_BITS_PER_PASS);
  const width = Math.ceil(bits / passes);
  const digits = 1 << width;
  const slots = sharedUint32(chunks * digits);
  let from: Keyed = { keys, order: sharedUint32(keys.length) };
  let to: Keyed = { keys: sharedUint32(keys.length), order: sharedUint32(keys.length) };
  for (let shift = 0; shift < bits; shift += width) {
    const pass = { from, to, shift, digits, slots };
    await parallel.forEach(countDigitsKernel, pass, chunks);
    countsToStarts(slots, digits);
    await parallel.forEach(scatterKernel, pass, chunks);
    [from, to] = [to, from];
  }
  return from;
}

function countsToStarts(slots: Uint32Array, digits: number): void {
  let total = 0;
  for (let digit = 0; digit < digits; digit++) {
    for (let at = digit; at < slots.length; at += digits) {
      const count = slots[at];
      slots[at] = total;
      total += count;
    }
  }
}
