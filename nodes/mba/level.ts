import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { addLevel, AVERAGES } from '../../src/geometry/mba/add-level';
import { domainPort, surfacePort } from '../ports';
import { requireLattice } from '../surface-kinds';

export const levelNode = defineNode({
  type: 'mba/level',
  version: 1,
  title: 'MBA level',
  help: 'One level of multilevel B-spline approximation: halves the cells, and adds an approximation of what is left.',
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { surface: surfacePort },
  params: {
    average: param.choice(AVERAGES, {
      label: 'Average',
      help: 'How a control point weighs its points: by the square of its function, or by the function itself, which gives one near outlier less say.',
      default: 'standard',
    }),
  },
  async run({ surface: coarse, domain }, { average }, { parallel, summarize }) {
    const surface = await addLevel(requireLattice(coarse), domain, average, parallel);
    summarize(`Level ${surface.level}: ${surface.lattice.cellsU + 3} × ${surface.lattice.cellsV + 3}`);
    return { surface };
  },
});
