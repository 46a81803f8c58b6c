import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { SUMMARY_FILES } from '../../batch/summary-files';
import type { Executor, Row } from '../../batch/task';
import { configure, type Settings } from '../../host/configure';
import { openGraph } from '../../host/graph-files';
import { batchTally, outcomeLine } from '../batch-lines';
import { interruptSignal } from '../interrupt';
import { jobsOption, setOption } from '../options';
import { ProgressBar } from '../progress-bar';
import { complain, EXIT, print, printWarnings } from '../terminal';

interface Options {
  readonly out: string;
  readonly set?: Settings;
  readonly jobs?: number;
  readonly watch?: boolean;
  readonly queue?: string;
  readonly against?: string;
}

export function addBatchCommand(program: Command): void {
  program
    .command('batch')
    .description('run a graph on many scans; run it again to resume')
    .argument('<graph>', 'a graph file, or the name of a bundled graph')
    .argument('<scans...>', 'files, folders or quoted glob patterns')
    .requiredOption('--out <dir>', 'the folder for the summary, and for a folder per scan')
    .addOption(setOption("a graph's setting, or a node's parameter as NODE.PARAMETER=VALUE; may be repeated"))
    .addOption(jobsOption('every core'))
    .option('--against <scan>', 'for a graph that compares two scans: first (the default), previous, or a file')
    .option('--watch', 'go on, and take new scans once they are completely written')
    .option('--queue <url>', 'leave the work to the workers of a Redis server, such as redis://localhost:6379')
    .addHelpText('after', "\nExample:\n  knotwork batch auto 'tiles/*.laz' --set classes=2 --out fitted")
    .action(batch);
}

async function batch(graphName: string, sources: string[], options: Options): Promise<void> {
  const { out, set = [], watch, against } = options;
  const signal = interruptSignal();
  const opened = await openGraph(graphName);
  const request = { ...opened, graph: configure(opened.graph, [], set), sources, out: resolve(out), against, watch };
  const [{ runBatch }, executor] = await Promise.all([import('../../batch/run-batch'), executorFor(options)]);
  const bar = new ProgressBar();
  const counts = { planned: 0, finished: 0 };
  const onRow = ({ scan, outcome }: Row): void => {
    counts[outcome ? 'finished' : 'planned']++;
    if (outcome && !(outcome.state === 'done' && outcome.wasFinished)) {
      bar.clear();
      (outcome.state === 'done' ? print : complain)(outcomeLine(basename(scan), outcome));
    }
    if (counts.finished < counts.planned)
      bar.show(counts.finished / counts.planned, `${counts.finished} of ${counts.planned}`);
  };
  try {
    if (watch) complain('Watching for scans. Stop with Ctrl+C.');
    const rows = await runBatch(request, executor, { signal, onRow, warn: (text) => printWarnings([text]) });
    bar.clear();
    print(
      batchTally(rows),
      `The summary is in ${join(out, SUMMARY_FILES.table)} and ${join(out, SUMMARY_FILES.page)}.`,
    );
    if (rows.some(({ outcome }) => outcome?.state === 'failed')) process.exitCode = EXIT.failed;
  } finally {
    bar.clear();
    await executor.close();
  }
}

async function executorFor({ queue, jobs }: Options): Promise<Executor> {
  if (queue === undefined)
    return new (await import('../../batch/local-executor')).LocalExecutor(jobs ?? availableParallelism());
  if (jobs !== undefined)
    printWarnings(['With --queue the workers do the work, so --jobs counts only when given to them.']);
  const { QueueExecutor } = await import('../../batch/queue/queue-executor');
  return QueueExecutor.open(queue, (text) => printWarnings([text]));
}
