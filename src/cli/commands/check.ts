import type { Command } from 'commander';
import { catalogue } from '../../../nodes';
import { counted } from '../../base/text';
import { UsageError, UserError } from '../../base/user-error';
import { checkGraph, problemText, type Problem } from '../../engine/graph/check-graph';
import { paramText } from '../../engine/param-text';
import { describeGraph } from '../../host/describe-graph';
import { openGraph, type OpenGraph } from '../../host/graph-files';
import { complain, EXIT, print, printJson, table } from '../terminal';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('tell whether a graph can run, and list its settings')
    .argument('<graph>', 'a graph file, or the name of a bundled graph')
    .option('--json', 'print JSON')
    .action(check);
}

async function check(name: string, { json }: { json?: boolean }): Promise<void> {
  const { opened, problems } = await examine(name);
  if (problems.length > 0) process.exitCode = EXIT.failed;
  for (const problem of problems) complain(`error: ${problemText(problem)}`);
  if (json) return printJson({ ok: problems.length === 0, problems, ...(opened && describeGraph(opened)) });
  if (!opened || problems.length > 0) return;
  const rows = Object.entries(describeGraph(opened).settings).map(([setting, { value, help }]) => [
    `${setting}=${paramText(value)}`,
    help,
  ]);
  print(
    `${opened.name} can run: ${counted(opened.graph.nodes.length, 'node')}, ${counted(rows.length, 'setting')}.`,
    ...table(rows),
  );
}

async function examine(name: string): Promise<{ opened?: OpenGraph; problems: Problem[] }> {
  try {
    const opened = await openGraph(name);
    return { opened, problems: checkGraph(opened.graph, catalogue) };
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof UsageError) throw error;
    return { problems: [{ message: error.message }] };
  }
}
