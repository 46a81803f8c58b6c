let allocated = 0;

/** Zeroed memory that worker threads see without a copy. */
export function sharedBuffer(bytes: number): SharedArrayBuffer {
  allocated += bytes;
  return new SharedArrayBuffer(bytes);
}

/** A running total. V8 does not count shared memory towards its next collection, so the thread pool does. */
export function sharedBytesAllocated(): number {
  return allocated;
}

export const sharedFloat64 = (length: number): Float64Array => new Float64Array(sharedBuffer(8 * length));
export const sharedFloat32 = (length: number): Float32Array => new Float32Array(sharedBuffer(4 * length));
export const sharedUint32 = (length: number): Uint32Array => new Uint32Array(sharedBuffer(4 * length));
export const sharedInt32 = (length: number): Int32Array => new Int32Array(sharedBuffer(4 * length));
export const sharedUint8 = (length: number): Uint8Array => new Uint8Array(sharedBuffer(length));

export function sharedCopy(values: ArrayLike<number>): Float64Array {
  const copy = sharedFloat64(values.length);
  copy.set(values);
  return copy;
}

const spares: SharedArrayBuffer[] = [];
const MOST_SPARES = 4;
const MOST_SPARE_BYTES = 2 ** 28;
/** Arrays tend to grow from one round to the next, and pages that are never written cost nothing. */
const HEADROOM = 1.5;

/** Zeros for a short while. Memory that is new to the process costs several times what clearing it does. */
export function borrowFloat64(length: number): Float64Array {
  const bytes = 8 * length;
  if (HEADROOM * bytes > MOST_SPARE_BYTES) return sharedFloat64(length);
  const index = spares.findIndex(({ byteLength }) => byteLength >= bytes);
  if (index >= 0) return new Float64Array(spares.splice(index, 1)[0], 0, length).fill(0);
  return new Float64Array(sharedBuffer(Math.ceil(HEADROOM * bytes)), 0, length);
}

/** Only once nothing holds the array, and no thread can still write to it: so never after a job was cancelled. */
export function giveBack({ buffer }: Float64Array): void {
  if (buffer.byteLength > MOST_SPARE_BYTES) return;
  spares.push(buffer as SharedArrayBuffer);
  spares.sort((a, b) => a.byteLength - b.byteLength);
  const total = (): number => spares.reduce((sum, { byteLength }) => sum + byteLength, 0);
  while (spares.length > MOST_SPARES || total() > MOST_SPARE_BYTES) spares.shift();
}
