import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { removeOutliers } from '../../src/geometry/prepare/remove-outliers';
import { pointsPort } from '../ports';
import { keptSummary } from './kept-summary';

export const removeOutliersNode = defineNode({
  type: 'scan/remove-outliers',
  version: 1,
  title: 'Remove outliers',
  help: 'Drops the points that lie unusually far from their neighbours.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    neighbours: param.integer({
      label: 'Neighbours',
      help: 'How many nearest points the mean distance is taken to. More also finds small clumps of strays.',
      default: 12,
      min: 1,
      max: 1000,
    }),
    deviations: param.number({
      label: 'Deviations',
      help: 'How many standard deviations above the usual distance a point may lie. Fewer drops more.',
      default: 3,
      min: 0,
      max: 1000,
    }),
  },
  async run({ points }, options, { parallel, summarize }) {
    const kept = await removeOutliers(points, options, parallel);
    summarize(keptSummary(kept, points));
    return { points: kept };
  },
});
