import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { adjustControls } from '../../src/geometry/mba/adjust-controls';
import { domainPort, projectionPort, surfacePort } from '../ports';
import { requireLattice } from '../surface-kinds';

export const controlAdjustmentNode = defineNode({
  type: 'mba/control-adjustment',
  version: 1,
  title: 'Control adjustment',
  help: 'Moves each control point by α times the distance that the grid point under it was projected.',
  inputs: { projection: projectionPort, surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort },
  params: {
    alpha: param.numberOrAuto({
      label: 'Alpha',
      help: "auto takes the step that leaves the least RMS, so the fit cannot get worse. The paper's value is 1.49.",
      default: 'auto',
      min: 0,
      max: 10,
    }),
  },
  async run({ surface, projection, domain }, { alpha }, { parallel, summarize }) {
    const adjusted = await adjustControls(requireLattice(surface), projection, domain, alpha, parallel);
    summarize(`α = ${formatNumber(adjusted.alpha, 3)}`);
    return { surface: adjusted.surface };
  },
});
