import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { layerCurves } from '../../src/geometry/cylinder/layer-curves';
import { curvesPort, layersPort } from './ports';

export const layerCurvesNode = defineNode({
  type: 'cylinder/layer-curves',
  version: 1,
  title: 'Layer curves',
  help: "Interpolates a closed B-spline curve through each layer's outline.",
  inputs: { layers: layersPort },
  outputs: { curves: curvesPort },
  params: {},
  run({ layers }, _, { summarize }) {
    summarize(counted(layers.sections.length, 'curve'));
    return { curves: layerCurves(layers) };
  },
});
