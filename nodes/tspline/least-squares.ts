import { defineNode } from '../../src/engine/define-node';
import { fitTSpline } from '../../src/geometry/tspline/fit-tspline';
import { domainPort, surfacePort } from '../ports';
import { fairingParam } from './params';
import { requireTSpline } from './ports';

export const leastSquaresNode = defineNode({
  type: 'tspline/least-squares',
  version: 1,
  title: 'Least-squares fit',
  help: 'Solves for all control points of a T-mesh at once: the surface on it that is nearest to the points.',
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort },
  params: { fairing: fairingParam },
  async run({ surface: given, domain }, { fairing }, { parallel, summarize }) {
    const surface = await fitTSpline(requireTSpline(given), domain, fairing, parallel);
    summarize(`Iteration ${surface.iteration}`);
    return { surface };
  },
});
