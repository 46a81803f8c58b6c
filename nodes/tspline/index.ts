import type { NodeDefinition } from '../../src/engine/define-node';

export const tsplineNodes: readonly NodeDefinition[] = [];
