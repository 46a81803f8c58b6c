import { inChunks, type Parallel } from '../../../src/base/parallel';
import type { Report } from '../../../src/engine/run/report';
import { convergenceChart, histogramChart, type Series } from '../../../src/formats/report/charts';
import type { Html } from '../../../src/formats/report/html';
import { facts, figure, section } from '../../../src/formats/report/page';
import { histogram, sizeQuantile } from '../../../src/geometry/inspect/distribution';
import { allResiduals } from '../../../src/geometry/inspect/fit-statistics';
import type { Fit } from '../../../src/geometry/inspect/fit';
import type { DeviationScale } from './sheet-figures';
import { figureText, percentText, withUnit } from './wording';

const BINS = 41;

export async function histogramFigure(fits: readonly Fit[], scale: DeviationScale, parallel: Parallel): Promise<Html> {
  const counts = new Array<number>(BINS).fill(0);
  for (const { residuals } of fits) {
    await inChunks(parallel, residuals.length, (start, end) =>
      histogram(residuals.subarray(start, end), scale.limit, BINS).forEach((count, bin) => (counts[bin] += count)),
    );
  }
  const isMarked = scale.tolerance !== undefined && scale.tolerance <= scale.limit;
  const caption = `The outer bars include all that lies beyond them.${isMarked ? ' Dashed: the tolerance.' : ''}`;
  return figure('Distribution', histogramChart({ counts, ...scale }), caption);
}

/** In place of the iterations, for a surface that had none. */
export async function quantileTable(fits: readonly Fit[], unit: string | undefined, parallel: Parallel): Promise<Html> {
  const residuals = allResiduals(fits);
  const rows: [string, string][] = [];
  for (const share of [0.5, 0.75, 0.9, 0.95, 0.99, 0.999, 1]) {
    const size = figureText(await sizeQuantile(residuals, share, parallel));
    rows.push([`${percentText(share)} of the points`, unit ? `${size} ${unit}` : size]);
  }
  return section('Points within a distance', facts(rows));
}

export function convergenceFigure({ iterations, fit }: Report): Html | undefined {
  // Where no iteration adds control points, they would all stand on one line.
  const isGrowing = new Set(iterations.map(({ controlPoints }) => controlPoints)).size > 1;
  const rows = isGrowing ? iterations : iterations.map((row, index) => ({ ...row, controlPoints: index + 1 }));
  const rms = seriesOf('RMS', rows, 'rms');
  if (rms.lines.flat().length < 2) return undefined;
  const series = [rms, seriesOf('Largest', rows, 'max')].filter(({ lines }) => lines.length > 0);
  const tolerance = fit?.tolerance || undefined;
  return figure(
    'Error by iteration',
    convergenceChart(series, withUnit('Error', fit?.unit), isGrowing ? 'Control points' : 'Iteration', tolerance),
    `One dot for each iteration, on logarithmic scales.${tolerance ? ' Dashed: the tolerance.' : ''}`,
  );
}

/** A line for each item of a list, and a new one where the next surface starts from few control points again. */
function seriesOf(name: string, iterations: Report['iterations'], field: 'rms' | 'max'): Series {
  const lines: [number, number][][] = [];
  const current = new Map<unknown, [number, number][]>();
  for (const { controlPoints, item, [field]: error = 0 } of iterations) {
    if (!(error > 0 && error < Infinity && controlPoints > 0)) continue;
    let line = current.get(item);
    if (!line || (line.length > 1 && controlPoints <= line[0][0] && controlPoints < line[line.length - 1][0])) {
      current.set(item, (line = []));
      lines.push(line);
    }
    line.push([controlPoints, error]);
  }
  return { name, lines };
}
