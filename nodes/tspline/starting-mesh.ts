import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { startingSurface } from '../../src/geometry/tspline/starting-surface';
import { domainPort, surfacePort } from '../ports';

export const startingMeshNode = defineNode({
  type: 'tspline/starting-mesh',
  version: 1,
  title: 'Starting mesh',
  help: 'Lays an even T-mesh over the domain, with the least-squares plane as its surface.',
  inputs: { domain: domainPort },
  outputs: { surface: surfacePort },
  params: {
    cells: param.integer({
      label: 'Cells',
      help: "The cells across the domain's shorter side.",
      default: 4,
      min: 1,
      max: 256,
    }),
  },
  async run({ domain }, { cells }, { parallel, summarize }) {
    const surface = await startingSurface(domain, cells, parallel);
    summarize(`${surface.tspline.mesh.cellsU} × ${surface.tspline.mesh.cellsV} cells`);
    return { surface };
  },
});
