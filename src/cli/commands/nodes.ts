import type { Command } from 'commander';
import { catalogue } from '../../../nodes';
import { listed } from '../../base/text';
import { UsageError } from '../../base/user-error';
import { describeNode, type NodeDescription } from '../../engine/define-node';
import { allowedValues } from '../../engine/param-schema';
import { paramText } from '../../engine/param-text';
import { portText } from '../../engine/port';
import { print, printJson, table } from '../terminal';

export function addNodesCommand(program: Command): void {
  program
    .command('nodes')
    .description('list the node types, or describe one')
    .argument('[type]', 'such as mba/level')
    .option('--json', 'print JSON')
    .action((type: string | undefined, { json }: { json?: boolean }) => {
      const all = [...catalogue.values()].map(describeNode);
      if (type === undefined)
        return json
          ? printJson(all)
          : print(
              ...table(
                all.map((node) => [node.type, node.help]),
                '',
              ),
            );
      const node = all.find((each) => each.type === type);
      if (!node)
        throw new UsageError(`There is no node type "${type}". There are ${listed([...catalogue.keys()], 'and')}.`);
      return json ? printJson(node) : print(...manual(node));
    });
}

function manual({ type, title, help, inputs, outputs, params }: NodeDescription): string[] {
  const section = (heading: string, rows: string[][]): string[] =>
    rows.length > 0 ? ['', heading, ...table(rows)] : [];
  const portRows = (ports: NodeDescription['inputs']): string[][] =>
    Object.entries(ports).map(([name, port]) => [name, portText(port)]);
  const paramRows = Object.entries(params).map(([name, param]) => [
    `${name}=${paramText(param.default)}`,
    `${param.help} It takes ${allowedValues(param)}.`,
  ]);
  return [
    `${title} (${type})`,
    ...table([[help]]),
    ...section('Inputs', portRows(inputs)),
    ...section('Outputs', portRows(outputs)),
    ...section('Parameters', paramRows),
  ];
}
