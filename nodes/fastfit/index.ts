import type { NodeDefinition } from '../../src/engine/define-node';
import { bezierSplitNode } from './bezier-split';
import { knotInferenceNode } from './knot-inference';
import { measureFitsNode } from './measure';
import { parameterizeNode } from './parameterize';
import { segmentNode } from './segment';
import { solveNode } from './solve';
import { splitAgainNode } from './split-again';
import { writePictureNode } from './write-picture';

export const fastfitNodes: readonly NodeDefinition[] = [
  parameterizeNode,
  segmentNode,
  bezierSplitNode,
  knotInferenceNode,
  solveNode,
  measureFitsNode,
  splitAgainNode,
  writePictureNode,
];
