import { parentPort } from 'node:worker_threads';
import type { Kernel } from '../../base/parallel';
import { collectGarbage } from './collect-garbage';
import { claimChunk, FAILED, FINISHED, type Job, type WorkerRequest } from './job';

const kernels = new Map<string, Kernel<unknown>>();
for (const module of Object.values(import.meta.glob<object>('../../**/*.kernel.ts', { eager: true }))) {
  for (const exported of Object.values(module) as Partial<Kernel<unknown>>[]) {
    if (exported.name && exported.run) kernels.set(exported.name, { name: exported.name, run: exported.run });
  }
}

function help(job: Job): void {
  const kernel = kernels.get(job.kernel);
  if (!kernel) return;
  for (let chunk = claimChunk(job); chunk >= 0; chunk = claimChunk(job)) {
    try {
      kernel.run(job.args, chunk);
    } catch (error) {
      Atomics.store(job.control, FAILED, 1);
      parentPort?.postMessage(error instanceof Error ? error.message : String(error));
    }
    Atomics.add(job.control, FINISHED, 1);
    Atomics.notify(job.control, FINISHED);
  }
}

parentPort?.on('message', (request: WorkerRequest) => {
  if (request === 'collect') setImmediate(collectGarbage);
  else help(request);
});
