import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { parameterize, spreadOf } from '../../src/geometry/cylinder/parameterize';
import { fitPort, pointsPort, surfacePort } from '../ports';
import { requireTube } from './ports';

export const parameterizeTubeNode = defineNode({
  type: 'cylinder/parameterize',
  version: 1,
  title: 'Parameterize',
  help: 'Projects every point orthogonally onto a tube, which gives its u and v there, and its signed distance.',
  inputs: { surface: surfacePort, points: pointsPort },
  outputs: { fit: fitPort },
  params: {},
  async run({ surface, points }, _, { parallel, summarize }) {
    const fit = await parameterize(requireTube(surface), points, parallel);
    summarize(`RMS ${formatNumber(spreadOf(fit.residuals).rms)}`);
    return { fit };
  },
});
