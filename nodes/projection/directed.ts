import { formatCount } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { projectGrid } from '../../src/geometry/projection/project-grid';
import { WEIGHTS } from '../../src/geometry/projection/weights';
import { domainPort, gridPort, projectionPort } from '../ports';

export const directedProjectionNode = defineNode({
  type: 'projection/directed',
  version: 1,
  title: 'Directed projection',
  help: 'Projects each grid point along the up axis onto the cloud: to the weighted mean height of the points near it.',
  inputs: { grid: gridPort, domain: domainPort },
  outputs: { projection: projectionPort },
  params: {
    weight: param.choice(WEIGHTS, {
      label: 'Weight',
      help: 'With d the offset to a data point and n the direction: distance is 1/|d|⁴, bounded 1/(1 + |d|²|d×n|²), axis 1/|d×n|⁴, and combined 1/(|d|⁴|d×n|²).',
      default: 'axis',
    }),
    neighbours: param.integer({
      label: 'Neighbours',
      help: 'How many near points are weighed.',
      default: 64,
      min: 1,
      max: 4096,
    }),
    reach: param.number({
      label: 'Reach',
      help: 'A grid point with no data this near stays where it is.',
      default: 1,
      above: 0,
      unit: 'cells',
    }),
  },
  async run({ grid, domain }, options, { parallel, summarize }) {
    const projection = await projectGrid(grid, domain, options, parallel);
    const moved = projection.reached.reduce((count, reached) => count + reached, 0);
    summarize(`${formatCount(moved)} of ${formatCount(projection.reached.length)} moved`);
    return { projection };
  },
});
