import type { Command } from 'commander';
import { describeGraph } from '../../host/describe-graph';
import { bundledGraphNames, openGraph } from '../../host/graph-files';
import { print, printJson, table } from '../terminal';

export function addGraphsCommand(program: Command): void {
  program
    .command('graphs')
    .description('list the bundled graphs')
    .option('--json', 'print JSON, with the settings of each')
    .action(async ({ json }: { json?: boolean }) => {
      const graphs = (await Promise.all(bundledGraphNames().map(openGraph))).map(describeGraph);
      if (json) return printJson(graphs);
      print(
        ...table(
          graphs.map(({ name, description = '' }) => [name, description]),
          '',
        ),
      );
      print('', 'To see the settings of one: knotwork check <graph>');
    });
}
