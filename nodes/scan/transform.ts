import { counted } from '../../src/base/text';
import { UsageError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { LENGTH_UNITS } from '../../src/geometry/points/point-cloud';
import { changeUnit } from '../../src/geometry/prepare/change-unit';
import { transform } from '../../src/geometry/prepare/transform';
import type { Vec3 } from '../../src/geometry/vector';
import { pointsPort } from '../ports';

const ANY_SIZE = { min: -1e15, max: 1e15 };

export const transformNode = defineNode({
  type: 'scan/transform',
  version: 1,
  title: 'Transform',
  help: 'Converts the unit, then scales, turns and moves the points.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    fromUnit: param.choice(['auto', ...LENGTH_UNITS], {
      label: 'From unit',
      help: 'The unit that the scan is in. auto takes the one that its file states.',
      default: 'auto',
    }),
    toUnit: param.choice(['same', ...LENGTH_UNITS], {
      label: 'To unit',
      help: 'The unit to convert x, y and z to.',
      default: 'same',
    }),
    scale: param.numbers({
      label: 'Scale',
      help: 'One factor, or one each for x, y and z. A negative one mirrors.',
      default: [1],
      ...ANY_SIZE,
    }),
    rotate: param.numbers({
      label: 'Rotate',
      help: 'The turns about x, then y, then z. 90,0,0 makes a scan with y up stand on z.',
      default: [0, 0, 0],
      length: 3,
      min: -360,
      max: 360,
      unit: '°',
    }),
    translate: param.numbers({
      label: 'Move',
      help: 'What to add to x, y and z, in the new unit.',
      default: [0, 0, 0],
      length: 3,
      ...ANY_SIZE,
      unit: 'length',
    }),
    about: param.choice(['origin', 'centre'], {
      label: 'About',
      help: "What stays in place while scaling and turning: the point 0,0,0 or the middle of the scan's box.",
      default: 'origin',
    }),
  },
  async run({ points }, { fromUnit, toUnit, scale, rotate, translate, about }, { parallel, summarize }) {
    if (scale.length === 2 || scale.length > 3) {
      throw new UsageError(`The scale has ${scale.length} numbers. Give one factor, or three for x, y and z.`);
    }
    const units = { from: fromUnit === 'auto' ? undefined : fromUnit, to: toUnit === 'same' ? undefined : toUnit };
    const converted = await changeUnit(points, units, parallel);
    const motion = { scale: triple(scale, 1), rotate: triple(rotate, 0), translate: triple(translate, 0), about };
    const moved = await transform(converted, motion, parallel);
    const { unit } = moved.georeference;
    summarize(`${counted(moved.count, 'point')}${unit ? `, in ${unit}` : ''}`);
    return { points: moved };
  },
});

function triple(values: readonly number[], usual: number): Vec3 {
  const [x = usual, y = x, z = x] = values;
  return [x, y, z];
}
