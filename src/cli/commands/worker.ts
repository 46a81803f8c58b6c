import type { Command } from 'commander';
import { outcomeLine } from '../batch-lines';
import { interruptSignal } from '../interrupt';
import { jobsOption } from '../options';
import { complain, print } from '../terminal';

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('run the scans that "batch --queue" hands out')
    .requiredOption('--queue <url>', 'the Redis server, such as redis://localhost:6379')
    .option('--root <dir>', 'the shared folder: nothing outside it is read or written', '.')
    .addOption(jobsOption('1, on every core'))
    .action(async ({ queue, root, jobs = 1 }: { queue: string; root: string; jobs?: number }) => {
      const signal = interruptSignal();
      const { serveQueue } = await import('../../batch/queue/serve-queue');
      const executor = new (await import('../../batch/local-executor')).LocalExecutor(jobs);
      try {
        await serveQueue(executor, {
          url: queue,
          root,
          signal,
          tell: complain,
          onOutcome: (scan, outcome) => print(outcomeLine(scan, outcome)),
        });
      } finally {
        await executor.close();
      }
      signal.throwIfAborted();
    });
}
