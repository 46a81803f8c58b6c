import type { NodeDefinition } from '../../src/engine/define-node';
import { readScanNode } from './read';
import { sampleScanNode } from './sample';
import { fitDomainNode } from './fit-domain';

export const scanNodes: readonly NodeDefinition[] = [readScanNode, sampleScanNode, fitDomainNode];
