import { formatCount } from '../../../src/base/text';
import type { InputReport, Report } from '../../../src/engine/run/report';
import { markup, type Content, type Html } from '../../../src/formats/report/html';
import { facts, numberTable, pairs, section } from '../../../src/formats/report/page';
import type { Georeference } from '../../../src/geometry/points/point-cloud';
import { nameText, percentText, valueText } from './wording';

/** Parts of the report, and of its `fit`, that have a place of their own on the page. */
const SHOWN_PARTS = ['format', 'version', 'graph', 'settings', 'inputs', 'warnings', 'errors', 'iterations', 'nodes'];
const SHOWN_FIGURES = ['controlPoints', 'points', 'rms', 'p95', 'max', 'psnr', 'toleranceMet', 'goal', 'unit'];
const MOST_ITERATIONS = 40;

/** What was read, set and found: enough to do the run again. */
export function records(report: Report, { unit, verticalUnit, crs }: Georeference): Content {
  const { fit, settings, inputs, iterations } = report;
  const system = [crs?.name, crs?.epsg && `EPSG:${crs.epsg}`].filter(Boolean).join(', ') || undefined;
  const details = {
    ...Object.fromEntries(Object.entries(fit ?? {}).filter(([name]) => !SHOWN_FIGURES.includes(name))),
    ...(fit?.tolerance === null && { outside: undefined }),
    unit: unit ?? (fit?.psnr === undefined ? 'not stated by the scan' : undefined),
    verticalUnit,
    coordinateSystem: system,
  };
  const others = Object.entries(report).filter(([name]) => name !== 'fit' && !SHOWN_PARTS.includes(name));
  const given = Object.entries(settings).map(([name, value]) => [name, valueText(value, String)] as const);
  return [
    inputs.length > 0 && section('Inputs', inputTable(inputs), inputs.length > 8),
    pairs([
      given.length > 0 ? section('Settings', facts(given)) : undefined,
      figures('Measurement', details),
      ...others.map(([name, value]) => figures(nameText(name), value)),
    ]),
    iterations.length > 1 && section('Iterations', iterationTable(iterations), iterations.length > 16),
  ];
}

function figures(title: string, values: unknown): Html {
  const isList = Array.isArray(values);
  const entries: [string, unknown][] =
    values && typeof values === 'object' ? Object.entries(values) : [[title, values]];
  const rows = entries
    .filter(([, value]) => value !== undefined && value !== null)
    .map(
      ([name, value], index) =>
        [
          isList ? String(index + 1) : nameText(name),
          valueText(value, name.endsWith('Share') ? percentText : undefined),
        ] as const,
    );
  return section(title, facts(rows));
}

function inputTable(inputs: readonly InputReport[]): Html {
  const rows = inputs.map(
    ({ name, format, points, hash }) =>
      markup`<tr><td>${name}<br><code>${hash}</code></td><td>${format ?? '–'}</td><td class="number">${points === undefined ? '–' : formatCount(points)}</td></tr>`,
  );
  return markup`<table><thead><tr><th>File, and its SHA-256</th><th>Format</th><th class="number">Points</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function iterationTable(iterations: Report['iterations']): Content {
  const names = [...new Set(iterations.flatMap((row) => Object.keys(row).filter((name) => row[name] !== undefined)))];
  const skipped = Math.max(0, iterations.length - MOST_ITERATIONS);
  const rows = iterations
    .slice(skipped)
    .map((row, index) => [String(skipped + index + 1), ...names.map((name) => valueText(row[name]))]);
  return [
    numberTable(['No.', ...names.map(nameText)], rows),
    skipped > 0 && markup`<p class="note">The ${skipped} before these are in report.json.</p>`,
  ];
}
