import { param, type Param } from '../../src/engine/param';
import { LENGTH_UNITS } from '../../src/geometry/points/point-cloud';

const OUTPUTS = ['json', 'html', 'step', 'iges', '3dm', 'obj', 'stl', 'ply', 'tif', 'dxf', 'geojson'] as const;
export type Output = (typeof OUTPUTS)[number];

/** Every writer takes the graph's whole `outputs` list, and writes those that are its own. */
export const outputsParam = param.choices(OUTPUTS, {
  label: 'Outputs',
  help: 'The files to write, as far as they apply. report.json is always written.',
  default: ['json', 'html', 'step'],
});

export const unitParam = param.choice(['auto', ...LENGTH_UNITS], {
  label: 'Unit',
  help: "What one coordinate unit is. auto takes the scan's own if it states one, else mm. Numbers are never rescaled.",
  default: 'auto',
});

export const cellSizeParam = param.numberOrAuto({
  label: 'Cell size',
  help: "The side of a raster's cells. auto is about as fine as the scan's points.",
  default: 'auto',
  above: 0,
  unit: 'length',
});

export const contourIntervalParam = param.numberOrAuto({
  label: 'Contour interval',
  help: 'The height between contours. auto takes a round one that gives 16 to 40 levels.',
  default: 'auto',
  above: 0,
  unit: 'length',
});

export function nameParam(name: string): Param<string> {
  return param.text({ label: 'Name', help: "The files' name, without an ending.", default: name });
}
