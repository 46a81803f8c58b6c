import { counted, formatCount, formatNumber } from '../base/text';
import { verdictOf, type Outcome, type Row } from '../batch/task';

export function outcomeLine(scan: string, outcome: Outcome): string {
  if (outcome.state === 'failed') return `error: ${scan}: ${outcome.error}`;
  const { fit, change } = outcome;
  const figures = [
    fit && `${counted(fit.controlPoints, 'control point')}, RMS ${formatNumber(fit.rms)}`,
    change && `net volume ${formatNumber(change.net)}`,
    fit?.toleranceMet === false && 'tolerance NOT met',
  ];
  return `${scan}: ${figures.filter(Boolean).join(', ') || 'done'}`;
}

export function batchTally(rows: readonly Row[]): string {
  const count = (test: (row: Row) => boolean | undefined): number => rows.filter(test).length;
  const done = count(({ outcome }) => outcome?.state === 'done');
  const details = Object.entries({
    'unchanged and skipped': count(({ outcome }) => outcome?.state === 'done' && outcome.wasFinished),
    'not within tolerance': count((row) => verdictOf(row) === 'not met'),
  }).flatMap(([what, number]) => (number > 0 ? [`${formatCount(number)} ${what}`] : []));
  const more = details.length > 0 ? ` (${details.join(', ')})` : '';
  return `${counted(rows.length, 'scan')}: ${formatCount(done)} done${more}, ${formatCount(rows.length - done)} failed.`;
}
