import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { solveControls } from '../../src/geometry/fastfit/solve/solve-controls';
import { countControlPoints } from '../../src/geometry/spline/surface';
import { fitPort } from '../ports';
import { connectionPort } from './ports';

export const solveNode = defineNode({
  type: 'fastfit/solve',
  version: 1,
  title: 'Solve control points',
  help: 'Starts the control points on the Bézier patches, and refines them by preconditioned conjugate gradients.',
  inputs: { connection: connectionPort },
  outputs: { fit: fitPort },
  params: {
    fairing: param.number({
      label: 'Fairing',
      help: 'How many points the bending of one cell of the mesh counts as. It smooths wiggles where points are few. 1 is firm.',
      default: 0.003,
      min: 0,
      max: 1e6,
    }),
  },
  async run({ connection }, { fairing }, { parallel, summarize }) {
    const fit = await solveControls(connection, fairing, parallel);
    summarize(counted(countControlPoints(fit.surface), 'control point'));
    return { fit };
  },
});
