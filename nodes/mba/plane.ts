import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { fitPlane } from '../../src/geometry/mba/fit-plane';
import { domainPort, surfacePort } from '../ports';

export const planeNode = defineNode({
  type: 'mba/plane',
  version: 1,
  title: 'Starting plane',
  help: 'Fits the least-squares plane, on the coarsest lattice. The levels then approximate what it leaves.',
  inputs: { domain: domainPort },
  outputs: { surface: surfacePort },
  params: {
    startCells: param.integer({
      label: 'Starting cells',
      help: "The first level's cells across the domain's shorter side.",
      default: 1,
      min: 1,
      max: 4096,
    }),
  },
  async run({ domain }, { startCells }, { parallel, summarize }) {
    const surface = await fitPlane(domain, startCells, parallel);
    summarize(`${surface.lattice.cellsU} × ${surface.lattice.cellsV} cells`);
    return { surface };
  },
});
