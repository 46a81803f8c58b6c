import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { UserError } from '../../base/user-error';
import type { Executor, Outcome, Task } from '../task';
import { connect, QUEUE_NAME, type Connection } from './connect';

const LOOK_EVERY_MS = 200;
const PATIENCE_MS = 15_000;
/** For the outcomes that a killed batch never collected. */
const KEEP = { age: 24 * 3600 };

/** Hands tasks to the workers of a BullMQ queue. They write the results; only the outcome comes back. */
export class QueueExecutor implements Executor {
  readonly capacity = 128;
  private readonly pending = new Set<string>();

  private constructor(
    private readonly connection: Connection,
    private readonly queue: Queue<Task, Outcome>,
  ) {}

  static async open(url: string, warn: (text: string) => void): Promise<QueueExecutor> {
    const connection = await connect(url);
    const queue = new Queue<Task, Outcome>(QUEUE_NAME, { connection: connection.redis });
    queue.on('error', () => undefined);
    // Some hosted servers do not list their clients.
    if ((await queue.getWorkersCount().catch(() => 1)) === 0) {
      warn(`No worker is at ${connection.address} yet. The scans wait for one: start "knotwork worker".`);
    }
    return new QueueExecutor(connection, queue);
  }

  async run(task: Task, signal: AbortSignal): Promise<Outcome> {
    setMaxListeners(0, signal);
    // A batch that is started again meets its own unfinished jobs under the same ids, and does not add them twice.
    const jobId = `task-${createHash('sha256').update(JSON.stringify(task)).digest('hex')}`;
    this.pending.add(jobId);
    for (let isOurs = false; ;) {
      signal.throwIfAborted();
      const state = await this.answer(this.queue.getJobState(jobId));
      const isOver = state === 'completed' || state === 'failed';
      const job = isOver ? await this.answer(this.queue.getJob(jobId)) : undefined;
      if (isOver) await this.answer(this.queue.remove(jobId));
      // One that ended before we came may be of the scan as it was then.
      if (job && isOurs) {
        this.pending.delete(jobId);
        return state === 'completed' ? job.returnvalue : { state: 'failed', error: workerFailure(job.failedReason) };
      }
      if (isOver || state === 'unknown') {
        await this.answer(this.queue.add('scan', task, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP }));
      }
      isOurs = true;
      await sleep(LOOK_EVERY_MS, undefined, { signal });
    }
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    const { redis } = this.connection;
    if (redis.status === 'ready') {
      await this.answer(Promise.all([...this.pending].map((id) => this.queue.remove(id)))).catch(() => undefined);
    }
    redis.disconnect();
  }

  private async answer<T>(asked: Promise<T>): Promise<T> {
    const { address } = this.connection;
    let timer: NodeJS.Timeout | undefined;
    try {
      const late = new Promise<never>(
        (_, reject) => (timer = setTimeout(reject, PATIENCE_MS, new Error('no answer')).unref()),
      );
      return await Promise.race([asked, late]);
    } catch (error) {
      throw new UserError(
        `Redis at ${address} failed (${(error as Error).message}). Start it, and run the batch again to resume.`,
      );
    } finally {
      clearTimeout(timer);
    }
  }
}

function workerFailure(reason: string): string {
  return `No worker could finish it (${reason}). Check that the workers have the memory for this scan.`;
}
