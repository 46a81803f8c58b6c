import { counted, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { judgeFits } from '../../src/geometry/fastfit/judge-fits';
import { fitPort, surfacePort } from '../ports';
import { leftOutPort, patchesPort } from './ports';

export const measureFitsNode = defineNode({
  type: 'fastfit/measure',
  version: 1,
  title: 'Measure segments',
  help: 'Sums up the error over all segments, holds it against the tolerance, and counts the points that were left out.',
  inputs: { fits: listOf(fitPort), patches: listOf(patchesPort) },
  outputs: { surfaces: listOf(surfacePort), fits: listOf(fitPort), leftOut: listOf(leftOutPort) },
  params: {
    tolerance: param.number({
      label: 'Tolerance',
      help: 'Split and solve again wherever a fitted point is farther than this from the surface. 0 fits once.',
      default: 0,
      min: 0,
      unit: 'length',
    }),
  },
  async run({ fits: given, patches }, { tolerance }, { parallel, iteration, summarize, warn }) {
    const leftOut = patches.map(({ sheet: { frame, leftOut } }) => ({ frame, leftOut }));
    const lost = leftOut.reduce((count, part) => count + part.leftOut.length / 3, 0);
    const { fits, totals } = await judgeFits(given, { tolerance, leftOut: lost }, parallel);
    if (lost > 0) {
      const all = fits.reduce((count, { residuals }) => count + residuals.length, lost);
      const share = `${counted(lost, 'point')} (${formatNumber((100 * lost) / all, 2)}%)`;
      warn(`The surface and its errors leave out ${share}: spikes, specks and slivers along jumps.`);
    }
    iteration(totals);
    summarize(`RMS ${formatNumber(totals.rms)}, ${counted(totals.controlPoints, 'control point')}`);
    return { surfaces: fits.map(({ surface }) => surface), fits, leftOut };
  },
});
