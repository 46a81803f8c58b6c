import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { heightFit } from '../../src/geometry/inspect/fit';
import { domainPort, fitPort, surfacePort } from '../ports';
import { requireHeightField } from '../surface-kinds';

export const deviationNode = defineNode({
  type: 'inspect/deviation',
  version: 1,
  title: 'Deviation',
  help: "Gives each data point's signed height over the surface that was fitted to it.",
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { fit: fitPort },
  params: {},
  async run({ surface, domain }, _, { parallel, summarize }) {
    summarize(counted(domain.count, 'point'));
    return { fit: await heightFit(requireHeightField(surface), domain, parallel) };
  },
});
