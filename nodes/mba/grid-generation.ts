import { defineNode } from '../../src/engine/define-node';
import { knotGrid } from '../../src/geometry/mba/knot-grid';
import { gridPort, surfacePort } from '../ports';
import { requireLattice } from '../surface-kinds';

export const gridGenerationNode = defineNode({
  type: 'mba/grid-generation',
  version: 1,
  title: 'Grid generation',
  help: "Takes the surface's point at every knot: one under each control point but the outer ring.",
  inputs: { surface: surfacePort },
  outputs: { grid: gridPort },
  params: {},
  run({ surface }, _, { summarize }) {
    const grid = knotGrid(requireLattice(surface));
    summarize(`${grid.columns} × ${grid.rows} points`);
    return { grid };
  },
});
