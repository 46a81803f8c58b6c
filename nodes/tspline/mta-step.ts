import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { mtaStep } from '../../src/geometry/tspline/mta-step';
import { domainPort, surfacePort } from '../ports';
import { thresholdFor, thresholdParam } from './params';
import { requireTSpline } from './ports';

export const mtaStepNode = defineNode({
  type: 'tspline/mta-step',
  version: 1,
  title: 'MTA step',
  help: 'Moves each control point by a weighted mean of the residuals under it, unless all are within the threshold. It solves no equations.',
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort },
  params: { threshold: thresholdParam },
  async run({ surface: given, domain }, { threshold }, { parallel, summarize }) {
    const { surface, moved } = await mtaStep(requireTSpline(given), domain, thresholdFor(threshold, domain), parallel);
    summarize(`Moved ${counted(moved, 'control point')}`);
    return { surface };
  },
});
