import type { Parallel } from '../../../base/parallel';
import { damaged } from '../common/faults';

/** Three bytes of LZF stand for at most 264. */
const BEST_RATIO = 88;
const BYTES_PER_TURN = 2 ** 20;
const FIRST_REFERENCE = 32;
const LONG_REFERENCE = 7;

/** Undoes Marc Lehmann's LZF: runs of literal bytes, and references back into the output. */
export async function expandLzf(packed: Uint8Array, size: number, parallel: Parallel): Promise<Uint8Array> {
  const fault = damaged('its compressed points do not unpack to the size that it gives');
  if (size > BEST_RATIO * packed.length) throw fault;
  const output = new Uint8Array(size);
  let [from, to] = [0, 0];
  while (from < packed.length) {
    [from, to] = expandSome(packed, from, output, to);
    if (to < 0) throw fault;
    await parallel.pause();
  }
  if (to !== size || from !== packed.length) throw fault;
  return output;
}

/** Returns where it stopped in both arrays; in the output, -1 if the data is bad. */
function expandSome(packed: Uint8Array, from: number, output: Uint8Array, to: number): [from: number, to: number] {
  for (const stop = to + BYTES_PER_TURN; from < packed.length && to < stop;) {
    const control = packed[from++];
    if (control < FIRST_REFERENCE) {
      for (const end = to + control + 1; to < end;) output[to++] = packed[from++];
    } else {
      let length = control >> 5;
      if (length === LONG_REFERENCE) length += packed[from++];
      let source = to - ((control & 31) << 8) - packed[from++] - 1;
      if (!(source >= 0)) return [from, -1];
      for (const end = to + length + 2; to < end;) output[to++] = output[source++];
    }
    if (to > output.length) return [from, -1];
  }
  return [from, to];
}
