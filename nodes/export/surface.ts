import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { surfaceFileText } from '../../src/formats/surface/surface-file';
import { LENGTH_UNITS } from '../../src/geometry/points/point-cloud';
import { countControlPoints, splineOf } from '../../src/geometry/spline/surface';
import { surfacePort } from '../ports';
import { outputsParam } from './outputs';

export const writeSurfaceNode = defineNode({
  type: 'export/surface',
  version: 1,
  title: 'Write surface',
  help: 'Writes the surfaces into the output folder, in each format that is asked for.',
  inputs: { surfaces: listOf(surfacePort) },
  outputs: {},
  params: {
    outputs: outputsParam,
    unit: param.choice(['auto', ...LENGTH_UNITS], {
      label: 'Unit',
      help: "What one coordinate unit is. auto takes the scan's own if it states one, else mm. Numbers are never rescaled.",
      default: 'auto',
    }),
    name: param.text({ label: 'Name', help: "The files' name, without an ending.", default: 'surface' }),
  },
  run({ surfaces }, _, { summarize }) {
    summarize(
      counted(
        surfaces.reduce((count, surface) => count + countControlPoints(surface), 0),
        'control point',
      ),
    );
    return {};
  },
  write({ surfaces }, { outputs, unit, name }) {
    if (!outputs.includes('json')) return [];
    const georeference = { ...surfaces[0]?.georeference, ...(unit === 'auto' ? {} : { unit }) };
    return [{ name: `${name}.json`, content: surfaceFileText({ splines: surfaces.map(splineOf), georeference }) }];
  },
});
