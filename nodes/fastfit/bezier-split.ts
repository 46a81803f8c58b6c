import { counted, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { bezierSplit, thresholdOf } from '../../src/geometry/fastfit/split/bezier-split';
import { patchesPort, sheetPort } from './ports';

export const bezierSplitNode = defineNode({
  type: 'fastfit/bezier-split',
  version: 1,
  title: 'Bézier split',
  help: 'Starts from 4 × 4 blocks, and halves each across its longer side until one Bézier patch fits it.',
  inputs: { sheet: sheetPort },
  outputs: { patches: patchesPort },
  params: {
    threshold: param.numberOrAuto({
      label: 'Threshold',
      help: 'The largest distance from a point to its patch; in a picture, between colours of 0 to 255. auto is 10 times the noise.',
      default: 'auto',
      above: 0,
      max: 1e30,
      unit: 'length',
    }),
    byDepth: param.flag({
      label: 'Grows with depth',
      help: "In a depth frame, the threshold holds at 1 m and grows like the camera's noise.",
      default: true,
    }),
    discontinuities: param.flag({
      label: 'Discontinuities',
      help: 'Where the data jumps, cut along the jump instead of through the middle.',
      default: true,
    }),
    leaveOut: param.number({
      label: 'Leave out',
      help: 'The largest share of the points that may be left out along jumps, which saves control points.',
      default: 0,
      min: 0,
      max: 0.5,
    }),
  },
  async run({ sheet }, options, { parallel, summarize }) {
    const patches = await bezierSplit(sheet, options, parallel);
    const threshold = formatNumber(thresholdOf(sheet, options.threshold), 2);
    summarize(`${counted(patches.count, 'patch', 'patches')} at ${threshold}`);
    return { patches };
  },
});
