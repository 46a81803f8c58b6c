import { formatCount, formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { PARAMETERIZATIONS, parameterize } from '../../src/geometry/fastfit/sheet/parameterize';
import { pointsPort } from '../ports';
import { sheetPort } from './ports';

export const parameterizeNode = defineNode({
  type: 'fastfit/parameterize',
  version: 1,
  title: 'Parameterize',
  help: 'Gives every point its u and v: its column and row in an organized scan, or else its place on a plane.',
  inputs: { points: pointsPort },
  outputs: { sheet: sheetPort },
  params: {
    by: param.choice(PARAMETERIZATIONS, {
      label: 'By',
      help: "grid: column and row. xy: x and y. plane: the points' principal plane. auto takes the first of these that suits.",
      default: 'auto',
    }),
  },
  async run({ points }, { by }, { parallel, summarize }) {
    const sheet = await parameterize(points, by, parallel);
    const layout = sheet.scale ? 'On a plane' : `${formatCount(sheet.columns)} × ${formatCount(sheet.rows)} grid`;
    summarize(sheet.kind === 'picture' ? layout : `${layout}, noise ${formatNumber(sheet.noise, 2)}`);
    return { sheet };
  },
});
