import { counted, formatCount, formatDuration, formatLength, formatNumber } from '../base/text';
import type { Report } from '../engine/run/report';
import type { Written } from '../engine/run/write-outputs';
import { table } from './terminal';

export function runSummary({ report, files }: Written, ms: number): string[] {
  const scans = report.inputs.map(({ name, points }) =>
    points === undefined ? name : `${name} (${counted(points, 'point')})`,
  );
  const cached = report.nodes.filter((node) => node.cached).length;
  const rows = [
    ...fitRows(report),
    ...changeRows(report),
    ['Time', formatDuration(ms) + (cached > 0 ? `, ${cached} of ${report.nodes.length} nodes from the cache` : '')],
    ...files.map((file, index) => [index === 0 ? 'Wrote' : '', file]),
  ];
  return [scans.length > 0 ? `${report.graph} on ${scans.join(' and ')}` : report.graph, ...table(rows)];
}

function fitRows({ fit }: Report): string[][] {
  if (!fit) return [];
  const length = (value: number): string => formatLength(value, fit.unit);
  return [
    ['Control points', formatCount(fit.controlPoints)],
    ['Error', `RMS ${length(fit.rms)}, 95% within ${length(fit.p95)}, largest ${length(fit.max)} (${fit.measure})`],
    ...(fit.psnr === undefined ? [] : [['PSNR', `${formatNumber(fit.psnr)} dB`]]),
    ...(fit.toleranceMet === null ? [] : [['Tolerance', `${fit.toleranceMet ? 'met' : 'NOT met'}: ${fit.goal}`]]),
  ];
}

function changeRows({ change }: Report): string[][] {
  if (!change) return [];
  const [gained, lost, net] = [change.gained, change.lost, change.net].map((volume) => formatNumber(volume));
  return [
    ['Volume', `gained ${gained}, lost ${lost}, net ${net}`],
    ['Changed', `${formatNumber(100 * change.significantShare, 3)}% of the common area, beyond the noise`],
  ];
}
