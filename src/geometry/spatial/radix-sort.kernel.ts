import { chunkRange, defineKernel } from '../../base/parallel';

export const SORT_CHUNK = 131_072;

export interface Keyed {
  readonly keys: Uint32Array;
  /** Where each key stood at first. */
  readonly order: Uint32Array;
}

interface Pass {
  readonly from: Keyed;
  readonly to: Keyed;
  readonly shift: number;
  readonly digits: number;
  /** [chunks × digits]: counts after the first kernel, and where each run starts for the second. */
  readonly slots: Uint32Array;
}

export const countDigitsKernel = defineKernel<Pass>('spatial/count-digits', (pass, chunk) => {
  const { shift, digits } = pass;
  const { keys } = pass.from;
  const counts = pass.slots.subarray(chunk * digits, (chunk + 1) * digits).fill(0);
  const [start, end] = chunkRange(chunk, keys.length, SORT_CHUNK);
  for (let i = start; i < end; i++) counts[(keys[i] >>> shift) & (digits - 1)]++;
});

export const scatterKernel = defineKernel<Pass>('spatial/scatter', (pass, chunk) => {
  const { shift, digits } = pass;
  const { keys, order } = pass.from;
  const { keys: newKeys, order: newOrder } = pass.to;
  const slots = pass.slots.subarray(chunk * digits, (chunk + 1) * digits);
  const [start, end] = chunkRange(chunk, keys.length, SORT_CHUNK);
  for (let i = start; i < end; i++) {
    const slot = slots[(keys[i] >>> shift) & (digits - 1)]++;
    newKeys[slot] = keys[i];
    newOrder[slot] = shift === 0 ? i : order[i];
  }
});
