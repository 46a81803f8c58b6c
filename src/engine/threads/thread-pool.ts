import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Kernel, Parallel } from '../../base/parallel';
import { sharedBytesAllocated, sharedInt32 } from '../../base/shared-arrays';
import { collectGarbage } from './collect-garbage';
import { abandon, claimChunk, FAILED, FINISHED, type Job, type WorkerRequest } from './job';

const LONGEST_TURN_MS = 15;
const COLLECT_EVERY_BYTES = 128 * 2 ** 20;
/** Until this much shareable work has been seen, starting a thread costs more than it saves. */
const START_WORKERS_AFTER_MS = 4;

/**
 * The calling thread works through a job's chunks itself, and workers join in when they are up. So nothing ever
 * waits for a thread to start, and `threads` counts the caller.
 */
export class ThreadPool {
  private workers: Worker[] = [];
  private shareableMs = 0;
  private turnStarted = performance.now();
  private collectedAt = sharedBytesAllocated();
  private workerFault = 'a worker thread failed';
  private crashes = 0;

  constructor(
    private readonly workerFile: string,
    readonly threads: number = availableParallelism(),
  ) {}

  /** A view of the pool that stops with `signal`, and tells the share done of each job. */
  parallel(signal?: AbortSignal, onProgress?: (share: number) => void): Parallel {
    return {
      forEach: (kernel, args, chunks) => this.forEach(kernel, args, chunks, signal, onProgress),
      pause: () => this.pause(signal),
    };
  }

  /** For work that is known to be coming: they start while the caller still prepares it. */
  startWorkers(): void {
    this.shareableMs = START_WORKERS_AFTER_MS;
    this.hire(this.threads - 1);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  private async pause(signal?: AbortSignal): Promise<void> {
    if (performance.now() - this.turnStarted > LONGEST_TURN_MS) {
      await nextTurn();
      this.collectIfDue();
      this.turnStarted = performance.now();
    }
    signal?.throwIfAborted();
  }

  private async forEach<Args>(
    kernel: Kernel<Args>,
    args: Args,
    chunks: number,
    signal?: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<void> {
    const job: Job = { kernel: kernel.name, args, chunks, control: sharedInt32(3) };
    const crashesBefore = this.crashes;
    let offered = false;
    try {
      for (let chunk = claimChunk(job); chunk >= 0; chunk = claimChunk(job)) {
        if (!offered && chunk < chunks - 1 && this.shareableMs >= START_WORKERS_AFTER_MS) offered = this.offer(job);
        const started = performance.now();
        kernel.run(args, chunk);
        if (chunks > 1) this.shareableMs += performance.now() - started;
        const finished = Atomics.add(job.control, FINISHED, 1) + 1;
        onProgress?.(finished / chunks);
        await this.pause(signal);
      }
      for (let seen; (seen = Atomics.load(job.control, FINISHED)) < chunks;) {
        Atomics.wait(job.control, FINISHED, seen, LONGEST_TURN_MS);
        await this.pause(signal);
        if (this.crashes > crashesBefore) throw new Error(this.workerFault);
      }
    } finally {
      abandon(job);
    }
    if (Atomics.load(job.control, FAILED)) {
      await sleep(LONGEST_TURN_MS);
      throw new Error(this.workerFault);
    }
  }

  private offer(job: Job): true {
    const helpers = Math.min(this.threads, job.chunks) - 1;
    this.hire(helpers);
    for (const worker of this.workers.slice(0, helpers)) worker.postMessage(job satisfies WorkerRequest);
    return true;
  }

  /** After a crash, carry on with the threads that are left rather than crash again and again. */
  private hire(helpers: number): void {
    while (this.workers.length < helpers && this.crashes === 0) this.workers.push(this.startWorker());
  }

  private startWorker(): Worker {
    const worker = new Worker(this.workerFile, { execArgv: [] });
    worker.on('message', (fault: string) => (this.workerFault = fault));
    worker.on('error', (error) => {
      this.workerFault = `a worker thread stopped (${error.message})`;
      this.crashes++;
      this.workers = this.workers.filter((other) => other !== worker);
    });
    worker.unref();
    return worker;
  }

  private collectIfDue(): void {
    if (sharedBytesAllocated() - this.collectedAt < COLLECT_EVERY_BYTES) return;
    this.collectedAt = sharedBytesAllocated();
    for (const worker of this.workers) worker.postMessage('collect' satisfies WorkerRequest);
    collectGarbage();
  }
}
