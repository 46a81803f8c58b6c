import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf, numberPort } from '../../src/engine/port';
import { chooseViews, turnedCloud, turntableOf, viewRadius } from '../../src/geometry/cylinder/turntable';
import { pointsPort } from '../ports';
import { axisPort, turntablePort } from './ports';

export const virtualTurntableNode = defineNode({
  type: 'cylinder/virtual-turntable',
  version: 1,
  title: 'Virtual turntable',
  help: 'Turns the scan about its axis in even steps. In each view the axis is y, and the side to be seen faces +z.',
  inputs: { axis: axisPort },
  outputs: { views: listOf(pointsPort), radius: numberPort, turntable: turntablePort },
  params: {
    views: param.numberOrAuto({
      label: 'Views',
      help: 'How many. auto starts with 4, and takes 8 or 16 where those show more of the scan.',
      default: 'auto',
      integer: true,
      min: 3,
      max: 64,
    }),
  },
  async run({ axis: frame }, { views: wanted }, { parallel, summarize }) {
    const { count, unseen } = wanted === 'auto' ? await chooseViews(frame, parallel) : { count: wanted, unseen: 0 };
    const turntable = turntableOf(frame, count);
    const views = [];
    for (const view of turntable.views) views.push(await turnedCloud(frame, view, parallel));
    summarize(counted(views.length, 'view') + (unseen >= 0.005 ? `, ${Math.round(100 * unseen)}% unseen` : ''));
    return { views, radius: viewRadius(frame), turntable };
  },
});
