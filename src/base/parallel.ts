/**
 * Work that threads can share. `run` does one chunk, in well under 100 ms so that cancelling is quick. It returns
 * nothing and writes only to its own part of shared arrays, so the result does not depend on who ran which chunk.
 * Workers find a kernel when it is exported from a file named `*.kernel.ts`.
 */
export interface Kernel<Args> {
  readonly name: string;
  readonly run: (args: Args, chunk: number) => void;
}

export function defineKernel<Args>(name: string, run: (args: Args, chunk: number) => void): Kernel<Args> {
  return { name, run };
}

/** How long computations share the machine. Both promises reject once the run is cancelled. */
export interface Parallel {
  /** Runs chunks 0 to `chunks` - 1 in any order. Arrays in `args` must be shared; the rest is cloned. */
  forEach<Args>(kernel: Kernel<Args>, args: Args, chunks: number): Promise<void>;
  /** Lets messages and signals through. It is cheap: call it at least every 100 ms of a long loop. */
  pause(): Promise<void>;
}

/** Runs everything on the calling thread. */
export const serial: Parallel = {
  forEach(kernel, args, chunks) {
    for (let chunk = 0; chunk < chunks; chunk++) kernel.run(args, chunk);
    return Promise.resolve();
  },
  pause: () => Promise.resolve(),
};

/** Points in one chunk of a kernel that does a fixed, small amount of work per point. */
export const CHUNK_POINTS = 32_768;

export function chunkCount(items: number, size = CHUNK_POINTS): number {
  return Math.ceil(items / size);
}

export function chunkRange(chunk: number, items: number, size = CHUNK_POINTS): [start: number, end: number] {
  return [chunk * size, Math.min(items, (chunk + 1) * size)];
}

/** A loop over `items` on the calling thread, with a pause after each chunk. */
export async function inChunks(
  parallel: Parallel,
  items: number,
  visit: (start: number, end: number) => void,
  size = CHUNK_POINTS,
): Promise<void> {
  for (let start = 0; start < items; start += size) {
    visit(start, Math.min(items, start + size));
    await parallel.pause();
  }
}

/** Adds up what the chunks left, `width` numbers each, always in the same order. */
export function columnSums(rows: Float64Array, width: number): number[] {
  const sums = new Array<number>(width).fill(0);
  for (let i = 0; i < rows.length; i++) sums[i % width] += rows[i];
  return sums;
}
