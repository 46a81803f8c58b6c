import { counted, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { flagPort } from '../../src/engine/port';
import { measureDeviation } from '../../src/geometry/inspect/deviation';
import { trueRms } from '../../src/geometry/inspect/true-rms';
import { markCells } from '../../src/geometry/tspline/mark-cells';
import { domainPort, surfacePort } from '../ports';
import { thresholdFor, thresholdParam } from './params';
import { requireTSpline } from './ports';

export const indicatorsNode = defineNode({
  type: 'tspline/indicators',
  version: 1,
  title: 'Indicators',
  help: "Adds a new iteration's errors and control points to the report. done is true once no cell needs refining, or the iterations are used up.",
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort, done: flagPort },
  params: {
    threshold: thresholdParam,
    iterations: param.integer({
      label: 'Iterations',
      help: 'The most iterations, of both kinds together. Each but the first refines the mesh once.',
      default: 10,
      min: 1,
      max: 40,
    }),
  },
  async run({ surface: given, domain }, { threshold, iterations }, { parallel, iteration, summarize }) {
    const surface = requireTSpline(given);
    const tolerance = thresholdFor(threshold, domain);
    const isLast = surface.iteration >= iterations;
    if (surface.iteration === 0 || surface.verdict?.tolerance === tolerance) {
      summarize(`After ${counted(surface.iteration, 'iteration')}`);
      return { surface, done: isLast || surface.verdict?.met === true };
    }
    const deviation = await measureDeviation(surface, domain, { tolerance }, parallel);
    const { cells } = await markCells(surface, domain, tolerance, parallel);
    const met = cells.length === 0;
    const goal = `no cell with two points beyond ${formatNumber(tolerance)}`;
    const advice = met
      ? undefined
      : `It is missed in ${counted(cells.length, 'cell')}. Raise "iterations" or "threshold", or use the auto graph.`;
    iteration({ controlPoints: surface.tspline.heights.length, ...deviation, trueRms: trueRms(surface, domain) });
    summarize(`RMS ${formatNumber(deviation.rms)}, ${counted(deviation.outside, 'point')} outside`);
    return { surface: { ...surface, verdict: { tolerance, met, goal, advice } }, done: met || isLast };
  },
});
