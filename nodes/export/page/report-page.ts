import { listed } from '../../../src/base/text';
import type { WriteContext } from '../../../src/engine/define-node';
import type { Figure } from '../../../src/engine/run/report';
import { markup, type Html } from '../../../src/formats/report/html';
import { mapDrawing } from '../../../src/formats/report/maps';
import { figure, heading, page, pairs } from '../../../src/formats/report/page';
import { sheetsOf } from '../../../src/geometry/analysis/sheets';
import type { Fit } from '../../../src/geometry/inspect/fit';
import { convergenceFigure, histogramFigure, quantileTable } from './plots';
import { records } from './records';
import { deviationScale, sheetFigures } from './sheet-figures';
import { summary } from './summary';

const MOST_SHEETS = 6;

/** The text of report.html. */
export async function reportPage(fits: readonly Fit[], { report, figures, parallel }: WriteContext): Promise<string> {
  const { georeference } = fits[0].surface;
  const sheets = sheetsOf(fits);
  const scale = report.fit && deviationScale(report.fit);
  const drawn = [];
  for (const [index, sheet] of sheets.slice(0, MOST_SHEETS).entries()) {
    const suffix =
      sheets.length === 1
        ? ''
        : report.change
          ? [', earlier scan', ', later scan'][index % 2]
          : `, ${index + 1} of ${sheets.length}`;
    if (scale) drawn.push(await sheetFigures(sheet, scale, suffix, parallel));
  }
  const maps = drawn.map(({ map }) => map);
  const [scans, others] = [true, false].map((isScan) =>
    listed(
      [...new Set(report.inputs.filter(({ points }) => isScan === (points !== undefined)).map(({ name }) => name))],
      'and',
    ),
  );
  const title = [scans, others].filter(Boolean).join(' against ') || report.graph;
  const kind = report.change ? 'Deformation report' : 'Inspection report';
  const [, month, day, year] = new Date().toDateString().split(' ');
  return page(`${title}: ${kind.toLowerCase()}`, [
    heading(kind, title, `Method: ${report.graph} · ${Number(day)} ${month} ${year}`),
    summary(report, georeference),
    // Between two scans, the change is the result, and how well each was fitted comes second.
    report.change ? [figures.map(nodeFigure), maps] : maps,
    pairs([
      scale && (await histogramFigure(fits, scale, parallel)),
      convergenceFigure(report) ?? (await quantileTable(fits, report.fit?.unit, parallel)),
    ]),
    // A node's own map of the deviation would repeat the one above.
    !report.change && figures.filter(({ title }) => !title.startsWith('Deviation')).map(nodeFigure),
    drawn.length > 1
      ? [pairs(drawn.map(({ surface }) => surface)), pairs(drawn.map(({ mesh }) => mesh))]
      : drawn.map(({ surface, mesh }) => [surface, mesh]),
    records(report, georeference),
    markup`<footer>Made with Knotwork. All figures are measured at the scan's own points, and report.json holds them at full precision.</footer>`,
  ]);
}

function nodeFigure(map: Figure): Html {
  const { title, label, limit } = map;
  const isSigned = map.values.some((value) => value < 0);
  const caption = `${isSigned ? 'Red is above zero, and blue below' : 'Darker is more'}. Grey has no data.`;
  return figure(title, mapDrawing(map, { title, label, limit: limit || 1, isSigned }), caption);
}
