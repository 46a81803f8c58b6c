import type { NodeDefinition } from '../../src/engine/define-node';

export const cylinderNodes: readonly NodeDefinition[] = [];
