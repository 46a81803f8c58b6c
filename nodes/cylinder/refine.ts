import { defineNode } from '../../src/engine/define-node';
import { refineAndRelax } from '../../src/geometry/cylinder/refine';
import { surfacePort } from '../ports';
import { weightParam } from './params';
import { axisPort, requireTube } from './ports';

export const refineAndRelaxNode = defineNode({
  type: 'cylinder/refine',
  version: 1,
  title: 'Refine and relax',
  help: "Projects a grid of the surface onto the cloud along the normals, evens out its spacing, and moves open ends to the data's rim.",
  inputs: { surface: surfacePort, axis: axisPort },
  outputs: { surface: surfacePort },
  params: { weight: weightParam },
  async run({ surface, axis }, { weight }, { parallel }) {
    const spline = await refineAndRelax(requireTube(surface).spline, axis, weight, parallel);
    return { surface: { kind: 'free' as const, spline, georeference: surface.georeference } };
  },
});
