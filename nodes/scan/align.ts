import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { alignToPlane } from '../../src/geometry/prepare/align-to-plane';
import { pointsPort } from '../ports';

export const alignNode = defineNode({
  type: 'scan/align',
  version: 1,
  title: 'Align to plane',
  help: 'Turns and moves the scan so that its best plane is z = 0, with its mean at the origin.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    lengthwise: param.flag({
      label: 'Lengthwise',
      help: "Also turns the scan's longest direction to x, which makes its box smaller.",
      default: false,
    }),
    flip: param.flag({ label: 'Flip', help: 'Makes the other side of the plane face up.', default: false }),
  },
  async run({ points }, options, { parallel, summarize, report }) {
    const { cloud, motion, rms } = await alignToPlane(points, options, parallel);
    const tilt = (Math.acos(Math.max(-1, Math.min(1, motion.rows[2][2]))) * 180) / Math.PI;
    report({ alignment: { rotation: motion.rows, translation: motion.shift, rms } });
    summarize(`tilted by ${tilt.toFixed(2)}°, RMS ${formatNumber(rms, 3)} from the plane`);
    return { points: cloud };
  },
});
