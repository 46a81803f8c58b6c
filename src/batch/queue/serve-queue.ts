import { once } from 'node:events';
import { realpath, stat } from 'node:fs/promises';
import { Worker } from 'bullmq';
import { fileError } from '../../base/files/file-error';
import { messageOf, UserError } from '../../base/user-error';
import type { Executor, Outcome } from '../task';
import { admitTask } from './admit-task';
import { connect, QUEUE_NAME } from './connect';

export interface QueueService {
  readonly url: string;
  readonly root: string;
  readonly signal: AbortSignal;
  readonly tell: (text: string) => void;
  readonly onOutcome: (scan: string, outcome: Outcome) => void;
}

/** A dead worker's job goes to another after about this long. Tasks run on other threads, so a live one renews it. */
const LOCK_MS = 6000;

/** Carries out the queue's jobs until `signal` aborts. */
export async function serveQueue(
  executor: Executor,
  { url, root: given, signal, tell, onOutcome }: QueueService,
): Promise<void> {
  const root = await realpath(given).catch((error: unknown) =>
    Promise.reject(fileError(error, 'read', given) as Error),
  );
  if (!(await stat(root)).isDirectory()) throw new UserError(`The root ${given} is a file. Name a folder.`);
  const { redis, address } = await connect(url);
  const worker = new Worker<unknown, Outcome>(
    QUEUE_NAME,
    async ({ data, id }) => {
      let scan = `job ${id}`;
      let outcome: Outcome;
      try {
        const task = await admitTask(data, root);
        scan = task.scan;
        outcome = await executor.run(task, signal);
      } catch (error) {
        // Left unanswered, the job goes to another worker.
        if (signal.aborted) return new Promise<never>(() => undefined);
        outcome = { state: 'failed', error: messageOf(error) };
      }
      onOutcome(scan, outcome);
      return outcome;
    },
    {
      connection: redis,
      concurrency: executor.capacity,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      maxStalledCount: 3,
    },
  );
  worker.on('error', () => undefined);
  redis.on('ready', () => tell(`Redis at ${address} is back.`));
  tell(`Waiting for scans in ${root}, from Redis at ${address}.`);
  if (!signal.aborted) await once(signal, 'abort');
  void worker.close(true).catch(() => undefined);
  redis.disconnect();
}
