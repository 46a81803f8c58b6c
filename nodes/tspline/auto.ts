import { counted, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { trueRms } from '../../src/geometry/inspect/true-rms';
import { autoFit, type Round } from '../../src/geometry/tspline/auto/auto-fit';
import { domainPort, surfacePort } from '../ports';
import { cellsPort } from './ports';

export const autoNode = defineNode({
  type: 'tspline/auto',
  version: 1,
  title: 'Automatic fit',
  help: 'Refines a T-spline until the points are within tolerance, then takes back what was not needed. missed shows where that could not be done.',
  inputs: { domain: domainPort },
  outputs: { surface: surfacePort, missed: cellsPort },
  params: {
    tolerance: param.numberOrAuto({
      label: 'Tolerance',
      help: "How far a point may lie from the surface. auto takes 3.5 times the noise of the scan's rougher parts.",
      default: 'auto',
      above: 0,
      unit: 'length',
    }),
    coverage: param.number({
      label: 'Coverage',
      help: 'The share of the points that must be within the tolerance.',
      default: 0.998,
      above: 0,
      max: 1,
    }),
    robust: param.flag({
      label: 'Robust',
      help: 'Sets aside and counts the points that disagree with all their neighbours, and gives far points less say.',
      default: true,
    }),
  },
  async run({ domain }, params, { parallel, iteration, progress, summarize, warn }) {
    let since = performance.now();
    const onRound = ({ surface, share, ...figures }: Round): void => {
      const [controlPoints, ms] = [surface.tspline.heights.length, performance.now() - since];
      iteration({ controlPoints, ...figures, trueRms: trueRms(surface, domain), ms });
      progress(share);
      since = performance.now();
    };
    const { surface, tolerance, missed, outliers, needsOutliersAside } = await autoFit(
      domain,
      { ...params, onRound },
      parallel,
    );
    if (needsOutliersAside) {
      const share = `${formatNumber((100 * outliers) / domain.count, 2)}%`;
      warn(
        `${counted(outliers, 'outlier')} (${share} of the points) had no say in the fit, and the coverage is of the ` +
          'rest. The errors in the report include them. Set robust=false to count them as surface.',
      );
    }
    summarize(`${counted(surface.tspline.heights.length, 'control point')} for ±${formatNumber(tolerance, 3)}`);
    return { surface, missed: { surface, cells: missed } };
  },
});
