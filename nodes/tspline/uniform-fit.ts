import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { controlCounts, fitLattice } from '../../src/geometry/least-squares/fit-lattice';
import { domainPort, surfacePort } from '../ports';
import { fairingParam } from './params';

const controls = (axis: string): ReturnType<typeof param.numberOrAuto> =>
  param.numberOrAuto({
    label: `Controls in ${axis}`,
    help: `The control points along ${axis}. auto keeps the cells square, with about 30 points in each.`,
    default: 'auto',
    integer: true,
    min: 4,
    max: 100_000,
  });

export const uniformFitNode = defineNode({
  type: 'tspline/uniform-fit',
  version: 1,
  title: 'Uniform least squares',
  help: 'Fits a B-spline with evenly spaced control points: the baseline that a T-spline saves control points against.',
  inputs: { domain: domainPort },
  outputs: { surface: surfacePort },
  params: { controlsU: controls('u'), controlsV: controls('v'), fairing: fairingParam },
  async run({ domain }, { fairing, ...given }, { parallel, summarize, warn }) {
    const { controlsU, controlsV } = controlCounts(domain, given);
    const surface = await fitLattice(domain, { controlsU, controlsV, fairing }, parallel);
    if (controlsU * controlsV > Math.max(16, domain.count)) {
      const counts = `${counted(controlsU * controlsV, 'control point')} for ${counted(domain.count, 'point')}`;
      warn(`The surface has ${counts}, so it follows their noise. Lower "controlsU" and "controlsV".`);
    }
    summarize(`${controlsU} × ${controlsV} control points`);
    return { surface };
  },
});
