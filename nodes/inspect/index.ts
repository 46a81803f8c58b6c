import type { NodeDefinition } from '../../src/engine/define-node';
import { measureNode } from './measure';
import { deviationNode } from './deviation';

export const inspectNodes: readonly NodeDefinition[] = [measureNode, deviationNode];
