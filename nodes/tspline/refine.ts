import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { refineSurface } from '../../src/geometry/tspline/refine-surface';
import { surfacePort } from '../ports';
import { cellsPort } from './ports';

export const refineNode = defineNode({
  type: 'tspline/refine',
  version: 1,
  title: 'Refine mesh',
  help: 'Halves the marked cells, and the coarser ones near them that keep the mesh analysis-suitable. The surface stays as it is.',
  inputs: { cells: cellsPort },
  outputs: { surface: surfacePort },
  params: {},
  async run({ cells }, _, { parallel, summarize }) {
    const surface = await refineSurface(cells.surface, cells.cells, parallel);
    summarize(counted(surface.tspline.heights.length, 'control point'));
    return { surface };
  },
});
