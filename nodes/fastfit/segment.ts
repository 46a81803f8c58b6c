import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { segment } from '../../src/geometry/fastfit/sheet/segment';
import { sheetPort } from './ports';

export const segmentNode = defineNode({
  type: 'fastfit/segment',
  version: 1,
  title: 'Segment',
  help: 'Divides a depth frame where neighbouring pixels are far apart. The nodes after it run once for each segment.',
  inputs: { sheet: sheetPort },
  outputs: { segments: listOf(sheetPort) },
  params: {
    distance: param.number({
      label: 'Distance',
      help: 'Neighbours are joined when they are within this share of their depth, beyond their noise.',
      default: 0.02,
      above: 0,
      max: 1000,
    }),
    fewest: param.integer({
      label: 'Fewest points',
      help: 'Smaller segments are left out.',
      default: 32,
      min: 1,
      max: 1e9,
    }),
  },
  async run({ sheet }, options, { parallel, summarize, warn }) {
    const isFrame = sheet.kind === 'depth';
    if (!isFrame) warn('The scan is not a depth frame, so it is fitted in one piece. The graph "fastfit" suits it.');
    const segments = isFrame ? await segment(sheet, options, parallel) : [sheet];
    summarize(counted(segments.length, 'segment'));
    return { segments };
  },
});
