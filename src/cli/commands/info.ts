import type { Command } from 'commander';
import { formatCount } from '../../base/text';
import type { Settings } from '../../host/configure';
import { describeScan, type ScanInfo } from '../../host/describe-scan';
import { Engine } from '../../host/engine';
import { loadScan } from '../../host/load-scan';
import { interruptSignal } from '../interrupt';
import { setOption } from '../options';
import { ProgressBar } from '../progress-bar';
import { print, printJson, printWarnings, shellWord, table } from '../terminal';

/** The common ones of the ASPRS standard. */
const CLASS_NAMES: Readonly<Record<string, string>> = {
  0: 'never classified',
  1: 'unclassified',
  2: 'ground',
  3: 'low vegetation',
  4: 'medium vegetation',
  5: 'high vegetation',
  6: 'building',
  7: 'low noise',
  9: 'water',
  17: 'bridge deck',
  18: 'high noise',
};

export function addInfoCommand(program: Command): void {
  program
    .command('info')
    .description('tell what a scan holds, and which graph suits it')
    .argument('<scan>', 'the file to read')
    .addOption(setOption('how to read it, such as classes=2 or columns=id,y,x,z; may be repeated'))
    .option('--json', 'print JSON')
    .action(info);
}

async function info(path: string, { set = [], json }: { set?: Settings; json?: boolean }): Promise<void> {
  const signal = interruptSignal();
  const engine = new Engine({ cache: 'none' });
  const bar = new ProgressBar();
  try {
    const scan = await loadScan(engine, path, set, {
      signal,
      onEvent: (event) => bar.show(event.kind === 'progress' ? event.share : 0, 'reading'),
    });
    const found = await describeScan(scan, engine.pool.parallel(signal));
    bar.clear();
    printWarnings(found.warnings);
    if (json) printJson(found);
    else print(found.name, ...table(rowsOf(found)), '', ...advice(found, path, set));
  } finally {
    bar.clear();
    await engine.close();
  }
}

function rowsOf({ format, points, min, max, unit, verticalUnit, crs, grid, colours, classes }: ScanInfo): string[][] {
  const figure = (value: number): string => String(Number(value.toPrecision(Math.abs(value) < 1000 ? 7 : 11)));
  const rows = [
    ['Format', format],
    ['Points', formatCount(points) + (colours ? ', in colour' : '')],
    ['Grid', grid && `${grid.width} × ${grid.height} (${grid.kind})`],
    ...['x', 'y', 'z'].map((axis, i) => [axis, `${figure(min[i])} to ${figure(max[i])}`]),
    ['Unit', (unit ?? 'not stated') + (verticalUnit ? `, heights in ${verticalUnit}` : '')],
    ['System', [crs?.name, crs?.epsg && `EPSG:${crs.epsg}`].filter(Boolean).join(', ')],
    ...Object.entries(classes ?? {}).map(([code, count]) => [
      `Class ${code}`,
      `${formatCount(count)} ${CLASS_NAMES[code] ?? ''}`,
    ]),
  ];
  return rows.flatMap(([label, value]) => (label && value ? [[label, value]] : []));
}

function advice({ suggestion }: ScanInfo, path: string, set: Settings): string[] {
  const settings = Object.entries({ ...suggestion.settings, ...Object.fromEntries(set) });
  const words = [suggestion.graph, path, ...settings.flatMap(([name, value]) => ['--set', `${name}=${String(value)}`])];
  return [
    `The graph "${suggestion.graph}" suits it, since ${suggestion.reason}:`,
    `  knotwork run ${words.map(shellWord).join(' ')}`,
  ];
}
