import { defineNode } from '../../src/engine/define-node';
import { param, type Param } from '../../src/engine/param';
import { crop } from '../../src/geometry/prepare/crop';
import type { Vec3 } from '../../src/geometry/vector';
import { pointsPort } from '../ports';
import { keptSummary } from './kept-summary';

const range = (axis: string): Param<readonly number[]> =>
  param.numbers({
    label: `${axis} range`,
    help: `The least and the greatest ${axis}, in the scan's own coordinates. Empty sets no limit.`,
    default: [],
    length: 2,
    min: -1e15,
    max: 1e15,
    unit: 'length',
  });

export const cropNode = defineNode({
  type: 'scan/crop',
  version: 1,
  title: 'Crop',
  help: 'Keeps the points inside a box, or those outside it.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    x: range('x'),
    y: range('y'),
    z: range('z'),
    keep: param.choice(['inside', 'outside'], { label: 'Keep', help: 'Which points stay.', default: 'inside' }),
  },
  async run({ points }, { x, y, z, keep }, { parallel, summarize }) {
    const corner = (end: number, open: number): Vec3 => [x[end] ?? open, y[end] ?? open, z[end] ?? open];
    const isSet = x.length + y.length + z.length > 0;
    const box = { min: corner(0, -Infinity), max: corner(1, Infinity) };
    const kept = isSet ? await crop(points, box, keep, parallel) : points;
    summarize(keptSummary(kept, points));
    return { points: kept };
  },
});
