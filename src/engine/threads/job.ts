/** What the pool sends to a worker. `control` is shared: all threads claim chunks from it. */
export interface Job {
  readonly kernel: string;
  readonly args: unknown;
  readonly chunks: number;
  readonly control: Int32Array;
}

export type WorkerRequest = Job | 'collect';

/** Slots of `control`: the next chunk to claim, how many are finished, and whether a worker's chunk threw. */
export const NEXT = 0;
export const FINISHED = 1;
export const FAILED = 2;

/** The next chunk that nobody has taken, or -1. */
export function claimChunk({ control, chunks }: Job): number {
  const chunk = Atomics.add(control, NEXT, 1);
  return chunk < chunks ? chunk : -1;
}

export function abandon({ control, chunks }: Job): void {
  Atomics.store(control, NEXT, chunks);
}
