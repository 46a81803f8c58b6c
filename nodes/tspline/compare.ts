import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { compareScans, type ChangeMap } from '../../src/geometry/change/compare-scans';
import { domainPort, surfacePort } from '../ports';
import { colourLimit } from './change-layers';
import { changePort, requireTSpline } from './ports';

export const compareScansNode = defineNode({
  type: 'change/compare',
  version: 1,
  title: 'Compare scans',
  help: 'Maps the height change where both scans have data, finds what their noise cannot explain, and sums its volume.',
  inputs: { before: surfacePort, after: surfacePort, beforeDomain: domainPort, afterDomain: domainPort },
  outputs: { change: changePort, significant: changePort },
  params: {
    registration: param.number({
      label: 'Registration error',
      help: 'The standard deviation of the height error in aligning the scans. It adds to the noise that a change must exceed.',
      default: 0,
      min: 0,
      unit: 'length',
    }),
  },
  async run({ before, after, beforeDomain, afterDomain }, { registration }, context) {
    const surfaces = [requireTSpline(before), requireTSpline(after)] as const;
    const change = await compareScans(surfaces, [beforeDomain, afterDomain], registration, context.parallel);
    const { all, significant, gained, lost, ...rest } = change;
    context.report({ change: { gained, lost, net: gained - lost, ...rest } });
    const { unit, verticalUnit } = afterDomain.georeference;
    const heightUnit = verticalUnit ?? (unit === 'degree' ? undefined : unit);
    if (unit && heightUnit !== unit) {
      context.warn(
        `Areas are in ${unit}² and heights in ${heightUnit ?? 'another unit'}, so volumes are in a mix of the two. ` +
          'For cubic metres, set before.metric=true and after.metric=true.',
      );
    }
    const [label, limit] = [heightUnit ? `Change (${heightUnit})` : 'Change', colourLimit(all)];
    const show = (title: string, { columns, rows, values, extent }: ChangeMap): void =>
      context.figure({ title, label, columns, rows, values, extent, limit });
    show('Height change', all);
    show('Change beyond the noise', significant);
    context.summarize(`Gained ${formatNumber(gained, 3)}, lost ${formatNumber(lost, 3)}`);
    return { change: all, significant };
  },
});
