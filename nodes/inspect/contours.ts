import { counted, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { listOf } from '../../src/engine/port';
import { contoursOf } from '../../src/geometry/analysis/curves';
import { contourIntervalParam } from '../export/outputs';
import { surfacePort } from '../ports';
import { curvesPort } from './curves-port';
import { meshed } from './shapes';

export const contoursNode = defineNode({
  type: 'inspect/contours',
  version: 1,
  title: 'Contours',
  help: 'Draws lines of equal height on the surfaces, where the scan has data.',
  inputs: { surfaces: listOf(surfacePort) },
  outputs: { curves: curvesPort },
  params: { interval: contourIntervalParam },
  async run({ surfaces }, { interval }, { parallel, summarize, warn }) {
    const curves = await contoursOf(await meshed(surfaces, parallel), interval, parallel);
    if (curves.lines.length === 0)
      warn('The surface crosses no contour level. Unless it is level, lower the interval.');
    summarize(`${counted(curves.lines.length, 'line')}, every ${formatNumber(curves.interval)}`);
    return { curves };
  },
});
