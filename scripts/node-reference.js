// Writes docs/nodes.md from the nodes' definitions.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { runnerImport } from 'vite';
import { assemblyPlugin } from './assembly-plugin.js';
import { fromRoot } from './project.js';

const load = async (path) =>
  (await runnerImport(fromRoot(path), { configFile: false, plugins: [assemblyPlugin()] })).module;
const [{ catalogue }, { allowedValues }, { paramText }, { portText }] = await Promise.all(
  ['nodes/index.ts', 'src/engine/param-schema.ts', 'src/engine/param-text.ts', 'src/engine/port.ts'].map(load),
);

const escaped = (text) => text.replace(/[|*_<[\\]/g, '\\$&');
const ports = (label, all) => {
  const named = Object.entries(all).map(([name, port]) => `\`${name}\` (${portText(port)})`);
  return named.length > 0 ? [`- ${label}: ${named.join(', ')}`] : [];
};

function parameterRow([name, param]) {
  const unit = param.unit ? ` (${param.unit === 'length' ? "in the scan's unit" : param.unit})` : '';
  const usual = paramText(param.default);
  return `| \`${name}\` | ${usual ? `\`${usual}\`` : 'empty'} | ${escaped(allowedValues(param) + unit)} | ${escaped(param.help)} |`;
}

function section({ type, title, help, inputs, outputs, params }) {
  const rows = Object.entries(params).map(parameterRow);
  return [
    ...[`### ${title}`, '', `\`${type}\`. ${escaped(help)}`, ''],
    ...[...ports('Inputs', inputs), ...ports('Outputs', outputs), ''],
    ...(rows.length > 0 ? ['| Parameter | Default | Takes | Meaning |', '|-|-|-|-|', ...rows, ''] : []),
  ];
}

const nodes = [...catalogue.values()];
const familyOf = ({ type }) => type.split('/')[0];
const families = [...new Set(nodes.map(familyOf))];
const lines = [
  '# Nodes',
  '',
  'Generated from the definitions by `node scripts/node-reference.js`. `knotwork nodes TYPE` prints the same for one node.',
  'A parameter is set in the inspector, or by `--set ID.PARAMETER=VALUE`. A list that is wired to a single-value input',
  'runs the node once for each item. To add a node, see [Writing a node](writing-a-node.md).',
  '',
  `Families: ${families.map((family) => `[${family}](#${family})`).join(', ')}.`,
  '',
  ...families.flatMap((family) => [
    `## ${family}`,
    '',
    ...nodes.filter((node) => familyOf(node) === family).flatMap(section),
  ]),
];
const filepath = fromRoot('docs/nodes.md');
writeFileSync(filepath, await format(lines.join('\n'), { ...(await resolveConfig(filepath)), filepath }));
