import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { spacingAndNoise } from '../../src/geometry/prepare/spacing-and-noise';
import { thinByVoxels } from '../../src/geometry/prepare/thin-by-voxels';
import { pointsPort } from '../ports';
import { keptSummary } from './kept-summary';

export const thinNode = defineNode({
  type: 'scan/thin',
  version: 1,
  title: 'Thin by voxels',
  help: 'Keeps one point in each cube of a grid, which evens out the density.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    size: param.numberOrAuto({
      label: 'Voxel size',
      help: "A cube's side. auto takes twice the spacing of the points.",
      default: 'auto',
      above: 0,
      unit: 'length',
    }),
  },
  async run({ points }, { size }, { parallel, summarize }) {
    const side = size === 'auto' ? 2 * (await spacingAndNoise(points, parallel)).spacing : size;
    const kept = await thinByVoxels(points, side, parallel);
    summarize(`${keptSummary(kept, points)}, voxels of ${formatNumber(side, 3)}`);
    return { points: kept };
  },
});
