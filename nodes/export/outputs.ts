import { param } from '../../src/engine/param';

const OUTPUTS = ['json', 'html', 'step', 'iges', '3dm', 'obj', 'stl', 'ply', 'tif', 'dxf', 'geojson'] as const;
export type Output = (typeof OUTPUTS)[number];

/** Every writer takes the graph's whole `outputs` list, and writes those that are its own. */
export const outputsParam = param.choices(OUTPUTS, {
  label: 'Outputs',
  help: 'The files to write, as far as they apply. report.json is always written.',
  default: ['json', 'html', 'step'],
});
