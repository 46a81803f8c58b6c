import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { numberPort } from '../../src/engine/port';
import { spacingAndNoise } from '../../src/geometry/prepare/spacing-and-noise';
import { pointsPort } from '../ports';

export const estimateNode = defineNode({
  type: 'scan/estimate',
  version: 1,
  title: 'Spacing and noise',
  help: 'Estimates how far apart the points lie along the surface, and how far they scatter across it.',
  inputs: { points: pointsPort },
  outputs: { spacing: numberPort, noise: numberPort },
  params: {},
  async run({ points }, _, { parallel, summarize, report, warn }) {
    const { spacing, noise } = await spacingAndNoise(points, parallel);
    if (spacing === 0) warn('The scan has too few distinct points to tell their spacing and noise.');
    report({ sampling: { spacing, noise } });
    summarize(`spacing ${formatNumber(spacing, 3)}, noise ${formatNumber(noise, 2)}`);
    return { spacing, noise };
  },
});
