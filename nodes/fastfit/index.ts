import type { NodeDefinition } from '../../src/engine/define-node';

export const fastfitNodes: readonly NodeDefinition[] = [];
