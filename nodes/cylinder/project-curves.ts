import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { flagPort } from '../../src/engine/port';
import { projectCurves } from '../../src/geometry/cylinder/project-curves';
import { weightParam } from './params';
import { curvesPort } from './ports';

export const projectCurvesNode = defineNode({
  type: 'cylinder/project-curves',
  version: 1,
  title: 'Project curves',
  help: "Samples each curve, projects the samples onto the cloud within the layer's plane, and interpolates them again.",
  inputs: { curves: curvesPort },
  outputs: { curves: curvesPort, done: flagPort },
  params: {
    weight: weightParam,
    gain: param.number({
      label: 'Least gain',
      help: 'It is done once a round lowers the RMS distance to the nearest points by less than this share.',
      default: 0.03,
      min: 0,
      max: 1,
    }),
  },
  async run({ curves: given }, { weight, gain }, { parallel, summarize }) {
    const { curves, before, after } = await projectCurves(given, weight, parallel);
    summarize(`RMS ${formatNumber(before, 3)} to ${formatNumber(after, 3)}`);
    return { curves, done: after >= (1 - gain) * before };
  },
});
