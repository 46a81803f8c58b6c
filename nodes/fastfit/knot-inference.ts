import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { CONTINUITIES, inferKnots } from '../../src/geometry/fastfit/mesh/infer-knots';
import { connectionPort, patchesPort } from './ports';

export const knotInferenceNode = defineNode({
  type: 'fastfit/knot-inference',
  version: 1,
  title: 'Knot inference',
  help: "Joins the patches' outlines into a T-mesh, breaks the edges where the data jumps, and shoots rays for the local knots.",
  inputs: { patches: patchesPort },
  outputs: { connection: connectionPort },
  params: {
    continuity: param.choice(CONTINUITIES, {
      label: 'Continuity',
      help: 'Across edges that are not broken. C1 follows the data more closely, with two to four times the control points.',
      default: 'C2',
    }),
    discontinuities: param.flag({
      label: 'Discontinuities',
      help: 'Break the surface where the data jumps, so that steps stay sharp.',
      default: true,
    }),
  },
  async run({ patches }, options, { parallel, summarize }) {
    const connection = await inferKnots(patches, options, parallel);
    const { start, breaks } = connection;
    summarize(`${counted(start.length / 3, 'control point')}, ${counted(breaks.length / 4, 'broken edge')}`);
    return { connection };
  },
});
