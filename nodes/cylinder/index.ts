import type { NodeDefinition } from '../../src/engine/define-node';
import { axisNode } from './axis';
import { baseSurfaceNode } from './base-surface';
import { checkTubeNode } from './check';
import { hiddenPointRemovalNode } from './hidden-point-removal';
import { layerCurvesNode } from './layer-curves';
import { tubeLeastSquaresNode } from './least-squares';
import { mergeLayersNode } from './merge-layers';
import { parameterizeNode } from './parameterize';
import { projectCurvesNode } from './project-curves';
import { refineNode } from './refine';
import { unrollNode } from './unroll';
import { virtualTurntableNode } from './virtual-turntable';

export const cylinderNodes: readonly NodeDefinition[] = [
  axisNode,
  virtualTurntableNode,
  hiddenPointRemovalNode,
  mergeLayersNode,
  layerCurvesNode,
  projectCurvesNode,
  baseSurfaceNode,
  refineNode,
  parameterizeNode,
  tubeLeastSquaresNode,
  checkTubeNode,
  unrollNode,
];
