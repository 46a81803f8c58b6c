import { EventEmitter, once } from 'node:events';
import { stat } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../base/user-error';
import { pathsOf } from '../host/graph-files';
import { packageFile } from '../host/package-files';
import type { Executor, Outcome, Task } from './task';

const LANE_BYTES = 100 * 2 ** 20;
/** A run takes up to 100 bytes a point. A file holds a point in 12 bytes or more, or in about 2 when compressed. */
const BYTES_PER_FILE_BYTE = { plain: 8, compressed: 50 };
const COMPRESSED = /\.(laz|png|jpe?g|tiff?)$/i;

/** Runs tasks side by side, each on its own threads, as far as the memory that they may need allows. */
export class LocalExecutor implements Executor {
  private readonly idle: Worker[] = [];
  private readonly released = new EventEmitter().setMaxListeners(0);
  private readonly threads: number;
  private reserved = 0;

  constructor(
    readonly capacity: number,
    private readonly mostBytes = 0.6 * Math.min(totalmem(), process.constrainedMemory?.() || Infinity),
  ) {
    this.threads = Math.max(1, Math.floor(availableParallelism() / capacity));
  }

  async run(task: Task, signal: AbortSignal): Promise<Outcome> {
    const bytes = await memoryFor(task);
    while (this.reserved > 0 && this.reserved + bytes > this.mostBytes) await once(this.released, 'memory', { signal });
    signal.throwIfAborted();
    this.reserved += bytes;
    const lane =
      this.idle.pop() ??
      new Worker(packageFile('dist', 'node', 'batch-lane.cjs'), { workerData: this.threads, execArgv: [] });
    const cancel = (): void => lane.postMessage('cancel');
    signal.addEventListener('abort', cancel);
    let outcome: Outcome;
    try {
      lane.postMessage(task);
      [outcome] = (await once(lane, 'message')) as [Outcome];
      this.idle.push(lane);
    } catch (crash) {
      outcome = { state: 'failed', error: messageOf(crash) };
    }
    signal.removeEventListener('abort', cancel);
    this.reserved -= bytes;
    this.released.emit('memory');
    signal.throwIfAborted();
    return outcome;
  }

  async close(): Promise<void> {
    while (this.reserved > 0) await once(this.released, 'memory');
    await Promise.all(this.idle.splice(0).map((lane) => lane.terminate()));
  }
}

async function memoryFor({ graph }: Task): Promise<number> {
  let bytes = LANE_BYTES;
  for (const path of pathsOf(graph)) {
    const { size } = await stat(path).catch(() => ({ size: 0 }));
    bytes += size * BYTES_PER_FILE_BYTE[COMPRESSED.test(path) ? 'compressed' : 'plain'];
  }
  return bytes;
}
