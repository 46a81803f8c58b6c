import { formatCount, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { flagPort } from '../../src/engine/port';
import { controlPointCount } from '../../src/geometry/height-field/height-surface';
import { measureDeviation } from '../../src/geometry/inspect/deviation';
import { gridRms } from '../../src/geometry/inspect/grid-rms';
import { trueRms } from '../../src/geometry/inspect/true-rms';
import { judgeRms, rmsLimit } from '../../src/geometry/mba/stopping-rule';
import { domainPort, surfacePort } from '../ports';
import { requireHeightField } from '../surface-kinds';

export const measureNode = defineNode({
  type: 'inspect/measure',
  version: 1,
  title: 'Measure',
  help: "Measures a height field at the data points, and by the papers' measure from its grid, and tells a loop when to stop.",
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort, done: flagPort },
  params: {
    tolerance: param.numberOrAuto({
      label: 'Tolerance',
      help: "The RMS at which to stop. auto stops at the scan's noise, or before the lattice outruns the points. 0 never stops.",
      default: 'auto',
      min: 0,
      unit: 'length',
    }),
  },
  async run({ surface: given, domain }, { tolerance }, { parallel, iteration, summarize, warn }) {
    const surface = requireHeightField(given);
    const deviation = await measureDeviation(surface, domain, { tolerance: rmsLimit(tolerance, domain) }, parallel);
    const figures = surface.kind === 'lattice' ? { gridRms: await gridRms(surface, domain, parallel) } : undefined;
    const { verdict, isDone } = judgeRms(deviation.rms, tolerance, surface, domain);
    const controlPoints = controlPointCount(surface);
    if (controlPoints > 2 * domain.count && controlPoints > 100) {
      const counts = `${formatCount(controlPoints)} control points for ${formatCount(domain.count)} points`;
      warn(`The surface has ${counts}, so it follows their noise. Raise "tolerance", or leave it at auto.`);
    }
    iteration({ controlPoints, ...deviation, ...figures, trueRms: trueRms(surface, domain) });
    summarize(`RMS ${formatNumber(deviation.rms)}`);
    return { surface: { ...surface, verdict: { ...verdict, figures } }, done: isDone };
  },
});
