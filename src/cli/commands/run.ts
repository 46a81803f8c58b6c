import type { Command } from 'commander';
import { requireWritableFolder } from '../../base/files/require-writable';
import { configure, type Settings } from '../../host/configure';
import { Engine } from '../../host/engine';
import { openGraph } from '../../host/graph-files';
import { interruptSignal } from '../interrupt';
import { setOption, threadsOption } from '../options';
import { ProgressBar } from '../progress-bar';
import { runSummary } from '../run-summary';
import { complain, EXIT, print, printJson, printWarnings } from '../terminal';

interface Options {
  readonly out: string;
  readonly set?: Settings;
  readonly threads?: number;
  readonly cache: boolean;
  readonly json?: boolean;
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run a graph, and write its surface and report')
    .argument('<graph>', 'a graph file, or the name of a bundled graph')
    .argument('[scan...]', "the scans to read (default: the graph's own, or its sample)")
    .option('--out <dir>', 'the folder for the results', 'out')
    .addOption(setOption("a graph's setting, or a node's parameter as NODE.PARAMETER=VALUE; may be repeated"))
    .addOption(threadsOption())
    .option('--no-cache', 'neither use nor keep the results of earlier runs')
    .option('--json', 'print report.json in place of the summary')
    .addHelpText('after', '\nExample:\n  knotwork run mba-projection survey.las --set classes=2 --set tolerance=0.05')
    .action(run);
}

async function run(
  graphName: string,
  scans: string[],
  { out, set = [], threads, cache, json }: Options,
): Promise<void> {
  const signal = interruptSignal();
  const opened = await openGraph(graphName);
  const graph = configure(opened.graph, scans, set);
  await requireWritableFolder(out);
  const engine = new Engine({ cache: cache ? 'disk' : 'none', threads });
  const bar = new ProgressBar();
  try {
    const record = await engine.run({ ...opened, graph }, { signal, onEvent: bar.follow(graph) });
    bar.show(1, 'writing');
    const written = await engine.write(record, out, signal);
    const { warnings, errors } = written.report;
    bar.clear();
    printWarnings(warnings);
    for (const error of errors) complain(`error: ${error}`);
    if (json) printJson(written.report);
    else if (written.files.length > 0) print(...runSummary(written, performance.now()));
    if (errors.length > 0)
      process.exitCode = record.failures().some(({ isUsage }) => isUsage) ? EXIT.usage : EXIT.failed;
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    bar.clear();
    await engine.close();
  }
}
