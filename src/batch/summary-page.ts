import { basename } from 'node:path';
import { counted, formatCount, formatLength, formatNumber } from '../base/text';
import { markup, type Content, type Html } from '../formats/report/html';
import { figure, heading, page, section, verdict } from '../formats/report/page';
import { isComparison, type BatchRequest } from './plan';
import { seriesChart } from './series-chart';
import { verdictOf, type Row } from './task';

const TONES = { waiting: '#5d6878', failed: '#ad2a24', met: '#1d7044', 'not met': '#b4532a', done: '#1f5f8b' } as const;

/** summary.html: the verdict on the batch, the change over a series, and a line per scan. */
export function summaryPage(request: BatchRequest, rows: readonly Row[]): string {
  const compares = isComparison(request);
  const heads = compares ? ['Gained', 'Lost', 'Net', 'Area changed'] : ['Points', 'Control points', 'RMS', 'Largest'];
  const table = markup`<table><thead><tr><th>Scan</th><th>Verdict</th>${heads.map((head) => markup`<th class="number">${head}</th>`)}</tr></thead>
<tbody>${rows.map((row) => line(row, compares))}</tbody></table>`;
  return page(`Batch of ${request.name}`, [
    heading(
      'Batch',
      basename(request.out),
      `${counted(rows.length, compares ? 'comparison' : 'scan')} through the graph ${request.name}`,
    ),
    overall(rows),
    compares && changeFigure(rows, request.against === 'previous'),
    section('Scans', table, true),
  ]);
}

function overall(rows: readonly Row[]): Html {
  const count = (wanted: string): number => rows.filter((row) => verdictOf(row) === wanted).length;
  const [met, unmet, done, failed, waiting] = ['met', 'not met', 'done', 'failed', 'waiting'].map(count);
  const parts = { 'within tolerance': met, 'not within tolerance': unmet, done, failed, 'not yet run': waiting };
  const detail = Object.entries(parts)
    .flatMap(([what, number]) => (number > 0 ? [`${formatCount(number)} ${what}`] : []))
    .join(', ');
  if (failed + unmet > 0)
    return verdict('unmet', `${counted(failed + unmet, 'scan needs', 'scans need')} a look`, detail);
  if (waiting > 0) return verdict('none', 'The batch is not finished', detail);
  return met === rows.length
    ? verdict('met', 'Every scan is within tolerance', detail)
    : verdict('none', 'Every scan is done', detail);
}

function line(row: Row, compares: boolean): Html {
  const { name, scan, against, outcome } = row;
  const state = markup`<td class="word" style="color: ${TONES[verdictOf(row)]}; font-weight: 600">${verdictOf(row)}</td>`;
  const other = against !== undefined && markup` <span class="note">against ${basename(against)}</span>`;
  if (outcome?.state !== 'done') {
    return markup`<tr><td style="min-width: 10rem">${basename(scan)}${other}</td>${state}<td colspan="4">${outcome?.error}</td></tr>\n`;
  }
  const { points, fit, change, files, warnings } = outcome;
  const length = (value: number): string => formatLength(value, fit?.unit);
  const figures: Content[] = compares
    ? [change?.gained, change?.lost, change?.net].map((volume) => volume !== undefined && formatNumber(volume))
    : [
        points !== undefined && formatCount(points),
        fit && formatCount(fit.controlPoints),
        fit && length(fit.rms),
        fit && length(fit.max),
      ];
  if (compares) figures.push(change && `${formatNumber(100 * change.significantShare, 3)}%`);
  const link = `./${encodeURIComponent(name)}/${files.includes('report.html') ? 'report.html' : 'report.json'}`;
  const notes =
    warnings.length > 0 &&
    markup` <span class="note word" title="${warnings.join('\n')}">${counted(warnings.length, 'warning')}</span>`;
  return markup`<tr><td><a href="${link}">${basename(scan)}</a>${other}${notes}</td>${state}${figures.map((text) => markup`<td class="number">${text}</td>`)}</tr>\n`;
}

function changeFigure(rows: readonly Row[], isStepwise: boolean): Content {
  const steps = rows.flatMap(({ name, outcome }) =>
    outcome?.state === 'done' && outcome.change ? [{ name, ...outcome.change }] : [],
  );
  const caption = `Volumes of each scan against ${isStepwise ? 'the one before it' : basename(rows[0]?.against ?? '')}.`;
  return steps.length > 0 && figure('Change over the series', seriesChart(steps), caption);
}
