import { counted, formatCount } from '../../../src/base/text';
import type { ChangeReport, FitReport, Report } from '../../../src/engine/run/report';
import type { Content } from '../../../src/formats/report/html';
import { tiles, verdict, warnings, type Tile } from '../../../src/formats/report/page';
import type { Georeference } from '../../../src/geometry/points/point-cloud';
import { figureText, percentText, sentence } from './wording';

const HEADLINES = { met: 'Within tolerance', unmet: 'Not within tolerance' };
/** "Within tolerance" alone would read as "nothing has moved". */
const CHANGE_HEADLINES = {
  met: 'Both scans are fitted within tolerance',
  unmet: 'A scan is not fitted within tolerance',
};

/** What a reader must know even if they read no further. */
export function summary({ fit, change, errors, warnings: texts }: Report, georeference: Georeference): Content {
  return [
    fit && fitVerdict(fit, change ? CHANGE_HEADLINES : HEADLINES),
    change && tiles(changeTiles(change, georeference)),
    fit && tiles(fitTiles(fit)),
    warnings([...errors, ...texts]),
  ];
}

function fitVerdict(
  { toleranceMet, tolerance, goal, rms, p95, points, outside, unit }: FitReport,
  headlines: typeof HEADLINES,
): Content {
  const length = (value: number): string => figureText(value) + (unit ? ` ${unit}` : '');
  if (toleranceMet === null || tolerance === null) {
    const detail = `The RMS deviation is ${length(rms)}, and 95% of the ${counted(points, 'point')} lie within ${length(p95)}.`;
    return verdict('none', 'No tolerance was set', detail);
  }
  const share = `${percentText(1 - outside / points)} of the ${counted(points, 'point')}`;
  return verdict(
    toleranceMet ? 'met' : 'unmet',
    toleranceMet ? headlines.met : headlines.unmet,
    `Required: ${sentence(goal ?? '')} Found: RMS ${length(rms)}, with ${share} within ${length(tolerance)}.`,
  );
}

function fitTiles({ rms, p95, max, controlPoints, points, psnr, unit }: FitReport): Tile[] {
  return [
    ...(psnr === undefined ? [] : [['PSNR', figureText(psnr), 'dB'] as const]),
    ['RMS deviation', figureText(rms), unit],
    ['95% of points within', figureText(p95), unit],
    ['Largest deviation', figureText(max), unit],
    ['Control points', formatCount(controlPoints)],
    ['Points measured', formatCount(points)],
  ];
}

function changeTiles(
  { gained, lost, net, significantShare }: ChangeReport,
  { unit, verticalUnit }: Georeference,
): Tile[] {
  const volume = unit && (verticalUnit || unit === 'degree' ? `${unit}²·${verticalUnit ?? 'height'}` : `${unit}³`);
  return [
    ['Volume gained', figureText(gained), volume],
    ['Volume lost', figureText(lost), volume],
    ['Net change', (net > 0 ? '+' : '') + figureText(net), volume],
    ['Changed beyond the noise', percentText(significantShare), 'of the common area'],
  ];
}
