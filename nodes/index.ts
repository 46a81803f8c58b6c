import type { Catalogue, NodeDefinition } from '../src/engine/define-node';
import { cylinderNodes } from './cylinder';
import { exportNodes } from './export';
import { fastfitNodes } from './fastfit';
import { repeatEndNode } from './flow/repeat-end';
import { repeatStartNode } from './flow/repeat-start';
import { inspectNodes } from './inspect';
import { controlAdjustmentNode } from './mba/control-adjustment';
import { gridGenerationNode } from './mba/grid-generation';
import { levelNode } from './mba/level';
import { planeNode } from './mba/plane';
import { directedProjectionNode } from './projection/directed';
import { scanNodes } from './scan';
import { tsplineNodes } from './tspline';

const NODES: readonly NodeDefinition[] = [
  ...scanNodes,
  planeNode,
  levelNode,
  gridGenerationNode,
  controlAdjustmentNode,
  directedProjectionNode,
  ...tsplineNodes,
  ...fastfitNodes,
  ...cylinderNodes,
  ...inspectNodes,
  ...exportNodes,
  repeatStartNode,
  repeatEndNode,
];

export const catalogue: Catalogue<NodeDefinition> = new Map(NODES.map((node) => [node.type, node]));
