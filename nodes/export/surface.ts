import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { stepText } from '../../src/formats/cad/write-step';
import { brepOf } from '../../src/geometry/export/brep';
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
  async write({ surfaces }, { outputs, unit, name }, { parallel }) {
    const splines = surfaces.map(splineOf);
    const georeference = { ...surfaces[0]?.georeference, ...(unit === 'auto' ? {} : { unit }) };
    const files = [];
    if (outputs.includes('json'))
      files.push({ name: `${name}.json`, content: surfaceFileText({ splines, georeference }) });
    if (outputs.includes('step') && splines.length > 0 && !splines[0].isPicture) {
      const breps = await Promise.all(splines.map((spline) => brepOf(spline, false, parallel)));
      const stated = georeference.unit === 'degree' ? undefined : georeference.unit;
      files.push({ name: `${name}.step`, content: stepText({ name, description: '', unit: stated ?? 'mm', breps }) });
    }
    return files;
  },
});
