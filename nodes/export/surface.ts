import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { countControlPoints } from '../../src/geometry/spline/surface';
import { surfacePort } from '../ports';
import { cellSizeParam, contourIntervalParam, nameParam, outputsParam, unitParam } from './outputs';

export const writeSurfaceNode = defineNode({
  type: 'export/surface',
  version: 1,
  title: 'Write surface',
  help: 'Writes the surfaces into the output folder, in each format that is asked for.',
  inputs: { surfaces: listOf(surfacePort) },
  outputs: {},
  params: {
    outputs: outputsParam,
    unit: unitParam,
    name: nameParam('surface'),
    trim: param.choice(['auto', 'always', 'never'], {
      label: 'Trim',
      help: 'Whether to cut the surface back to where the scan has data. auto trims all but the CAD formats.',
      default: 'auto',
    }),
    origin: param.numbers({
      label: 'Local origin',
      help: "x, y and z of the point that becomes zero in CAD, mesh and DXF files. Empty keeps the scan's coordinates.",
      default: [],
      length: 3,
      min: -1e15,
      max: 1e15,
      unit: 'length',
    }),
    chord: param.numberOrAuto({
      label: 'Chord tolerance',
      help: "How far a mesh may be from the surface. auto is about 0.01% of the surface's size, or more for a very rough one.",
      default: 'auto',
      above: 0,
      unit: 'length',
    }),
    cellSize: cellSizeParam,
    contourInterval: contourIntervalParam,
  },
  run({ surfaces }, _, { summarize }) {
    const count = surfaces.reduce((sum, surface) => sum + countControlPoints(surface), 0);
    summarize(counted(count, 'control point'));
    return {};
  },
  async write({ surfaces }, params, context) {
    const { surfaceFiles } = await import('./surface-files');
    return surfaceFiles(surfaces, params, context);
  },
});
