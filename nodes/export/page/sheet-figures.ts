import type { Parallel } from '../../../src/base/parallel';
import { counted } from '../../../src/base/text';
import type { FitReport } from '../../../src/engine/run/report';
import type { Html } from '../../../src/formats/report/html';
import { mapDrawing, meshDrawing, picture } from '../../../src/formats/report/maps';
import { figure } from '../../../src/formats/report/page';
import { deviationMap } from '../../../src/geometry/analysis/deviation-map';
import { portraitOf } from '../../../src/geometry/analysis/portrait';
import { roundStep } from '../../../src/geometry/analysis/round-step';
import { sheetLines } from '../../../src/geometry/analysis/sheet-lines';
import type { Sheet } from '../../../src/geometry/analysis/sheets';
import { isUpright } from '../../../src/geometry/height-field/footprint';
import { withUnit } from './wording';

export interface DeviationScale {
  readonly label: string;
  readonly limit: number;
  readonly tolerance?: number;
}

/** Wide enough for nearly all points, and for the tolerance unless that would leave the map blank. */
export function deviationScale({ p95, max, tolerance, unit }: FitReport): DeviationScale {
  const usual = Math.min(max, 2 * p95) || max || 1;
  const limit = tolerance && tolerance < 3 * usual ? Math.max(usual, 1.2 * tolerance) : usual;
  return {
    label: withUnit('Deviation', unit),
    limit: roundStep(limit, [1, 1.5, 2, 3, 4, 5, 6, 8]),
    tolerance: tolerance ?? undefined,
  };
}

const MEASURES = {
  vertical: 'Height of the points over the surface: red above, blue below.',
  orthogonal: 'Shortest distance from the points to the surface: red outside or above, blue inside or below.',
  parametric: 'Distance from each point to its own place on the surface: red on one side, blue on the other.',
} as const;

function viewText({ kind, splines: [{ footprint }] }: Sheet): string {
  if (kind === 'pixels') return 'The axes are the columns and rows of the scan.';
  if (kind === 'unrolled')
    return 'The tube is cut along its seam and unrolled; the axes are mean lengths around and along.';
  if (!footprint) return 'The surface is laid flat; the axes are mean lengths across it.';
  return isUpright(footprint.axes) ? "The axes are the scan's x and y." : 'The axes lie in the fitted plane.';
}

/** `suffix` tells the sheets apart, where there are several. */
export async function sheetFigures(
  sheet: Sheet,
  scale: DeviationScale,
  suffix: string,
  parallel: Parallel,
): Promise<{ map: Html; surface: Html; mesh: Html }> {
  const { aspect, splines, fits } = sheet;
  const map = await deviationMap(sheet, parallel);
  const drawing = mapDrawing(map, { ...scale, title: 'Deviation map', aspect });
  const portrait = await portraitOf(sheet, map, parallel);
  await parallel.pause();
  const { segments, pieces, every } = sheetLines(sheet);
  await parallel.pause();
  const isTensor = splines.every(({ kind }) => kind === 'bspline');
  const { isPicture } = splines[0];
  const cellText = scale.tolerance === undefined ? '' : ', or the worst if one is beyond the tolerance';
  const measureText = isPicture
    ? 'Difference in colour between the picture and the surface.'
    : MEASURES[fits[0].measure];
  return {
    map: figure(
      `Deviation map${suffix}`,
      drawing,
      `${measureText} A cell shows the mean of its points${cellText}. ${viewText(sheet)}`,
    ),
    surface: figure(
      `Surface${suffix}`,
      picture(portrait, 'The fitted surface'),
      `The surface, where the scan has data${sheet.kind === 'unrolled' ? ', from four sides' : ''}.` +
        (portrait.isToScale ? '' : ' Heights are not to scale.'),
    ),
    mesh: figure(
      `${isTensor ? 'Knot lines' : 'T-mesh'}${suffix}`,
      meshDrawing(segments, map, aspect),
      `${counted(pieces, 'bicubic piece')}${splines.length > 1 ? ` in ${splines.length} surfaces` : ''}, in the same view as the deviation map.` +
        (every > 1 ? ` One line in ${every} is drawn.` : ''),
    ),
  };
}
