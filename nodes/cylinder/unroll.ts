import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { unroll } from '../../src/geometry/cylinder/unroll';
import { fitPort } from '../ports';
import { requireTubeFit, unrolledPort } from './ports';

export const unrollNode = defineNode({
  type: 'cylinder/unroll',
  version: 1,
  title: 'Unroll deviation',
  help: "Cuts the tube along its seam and lays the points' deviation flat, as a map for the viewer and the report.",
  inputs: { fit: fitPort },
  outputs: { map: unrolledPort },
  params: {},
  async run({ fit }, _, { parallel, figure, summarize }) {
    const map = await unroll(requireTubeFit(fit), parallel);
    const { girth, length, ...raster } = map;
    figure({
      title: 'Deviation, unrolled',
      label: 'Distance outside the surface',
      ...raster,
      extent: [0, girth, 0, length],
    });
    summarize(`${formatNumber(girth, 3)} around, ${formatNumber(length, 3)} along`);
    return { map };
  },
});
