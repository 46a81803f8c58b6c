import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { mergeLayers } from '../../src/geometry/cylinder/merge-layers';
import { gridPort } from '../ports';
import { layersPort, turntablePort } from './ports';

export const mergeLayersNode = defineNode({
  type: 'cylinder/merge-layers',
  version: 1,
  title: 'Merge into layers',
  help: "Cuts the views' grids across the axis, drops what has no data, and joins each to the next where they cross.",
  inputs: { grids: listOf(gridPort), turntable: turntablePort },
  outputs: { layers: layersPort },
  params: {
    layers: param.integer({ label: 'Layers', help: 'How many cuts along the axis.', default: 56, min: 4, max: 512 }),
  },
  async run({ grids, turntable }, { layers: count }, { parallel, summarize }) {
    const layers = await mergeLayers(turntable, grids, count, parallel);
    summarize(counted(layers.sections.length, 'layer'));
    return { layers };
  },
});
