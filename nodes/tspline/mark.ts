import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { markCells } from '../../src/geometry/tspline/mark-cells';
import { domainPort, surfacePort } from '../ports';
import { thresholdFor, thresholdParam } from './params';
import { cellsPort, requireTSpline } from './ports';

export const markNode = defineNode({
  type: 'tspline/mark',
  version: 1,
  title: 'Mark cells',
  help: 'Marks the cells in which two or more points are beyond the threshold. Before the first fit, it marks none.',
  inputs: { surface: surfacePort, domain: domainPort },
  outputs: { cells: cellsPort },
  params: { threshold: thresholdParam },
  async run({ surface, domain }, { threshold }, { parallel, summarize }) {
    const cells = await markCells(requireTSpline(surface), domain, thresholdFor(threshold, domain), parallel);
    summarize(counted(cells.cells.length, 'cell'));
    return { cells };
  },
});
