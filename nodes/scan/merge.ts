import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { listOf } from '../../src/engine/port';
import { mergeClouds } from '../../src/geometry/prepare/merge-clouds';
import { pointsPort } from '../ports';

export const mergeNode = defineNode({
  type: 'scan/merge',
  version: 1,
  title: 'Merge scans',
  help: 'Joins any number of scans that share a frame, such as the tiles of a survey.',
  inputs: { scans: listOf(pointsPort) },
  outputs: { points: pointsPort },
  params: {},
  async run({ scans }, _, { parallel, summarize, warn }) {
    const { cloud, warnings } = await mergeClouds(scans, parallel);
    warnings.forEach(warn);
    summarize(`${counted(cloud.count, 'point')} from ${counted(scans.length, 'scan')}`);
    return { points: cloud };
  },
});
