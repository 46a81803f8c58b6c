import { defineNode } from '../../src/engine/define-node';
import { directionVector, param } from '../../src/engine/param';
import { evenSample } from '../../src/geometry/cylinder/even-sample';
import { findAxis } from '../../src/geometry/cylinder/find-axis';
import { requireShape, tubeFrame } from '../../src/geometry/cylinder/tube-frame';
import { checkOneUnit } from '../../src/geometry/prepare/metric-frame';
import { pointsPort } from '../ports';
import { axisPort } from './ports';

export const axisNode = defineNode({
  type: 'cylinder/axis',
  version: 1,
  title: 'Find axis',
  help: 'Chooses the axis that a tube-like scan is turned about, and an even sample of its points to find the shape from.',
  inputs: { points: pointsPort },
  outputs: { axis: axisPort },
  params: {
    axis: param.direction({
      label: 'Axis',
      help: 'The direction along the tube. auto takes the one across which the scan is most like single closed rings.',
      default: 'auto',
    }),
  },
  async run({ points }, { axis }, { parallel, report, summarize }) {
    checkOneUnit(points);
    const sample = await evenSample(points.positions, parallel);
    await requireShape(sample, points.count, parallel);
    const given = directionVector(axis);
    const frame = await tubeFrame(
      points,
      sample,
      given === 'auto' ? await findAxis(sample, parallel) : given,
      parallel,
    );
    report({ axis: { direction: frame.axes[2], through: frame.origin } });
    summarize(`Along ${frame.axes[2].map((part) => Number(part.toFixed(3))).join(', ')}`);
    return { axis: frame };
  },
});
