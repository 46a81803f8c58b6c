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
