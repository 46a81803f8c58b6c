import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { filterClasses } from '../../src/geometry/points/filter-classes';
import { pointsPort } from '../ports';
import { keptSummary } from './kept-summary';

const ALL_CLASSES = Array.from({ length: 256 }, (_, code) => code);

export const filterClassesNode = defineNode({
  type: 'scan/filter-classes',
  version: 1,
  title: 'Filter by class',
  help: 'Keeps the points of some LAS classes, or all the others.',
  inputs: { points: pointsPort },
  outputs: { points: pointsPort },
  params: {
    classes: param.numbers({
      label: 'Classes',
      help: 'Such as 2 for the ground, 6 for buildings, or 7,18 for noise. Empty keeps every point.',
      default: [],
      integer: true,
      min: 0,
      max: 255,
    }),
    keep: param.choice(['listed', 'others'], { label: 'Keep', help: 'Which classes stay.', default: 'listed' }),
  },
  async run({ points }, { classes, keep }, { parallel, summarize }) {
    const wanted = keep === 'listed' ? classes : ALL_CLASSES.filter((code) => !classes.includes(code));
    const kept = classes.length > 0 ? await filterClasses(points, wanted, parallel) : points;
    summarize(keptSummary(kept, points));
    return { points: kept };
  },
});
