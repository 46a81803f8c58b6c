import type { NodeDefinition } from '../../src/engine/define-node';
import { alignNode } from './align';
import { cropNode } from './crop';
import { estimateNode } from './estimate';
import { filterClassesNode } from './filter-classes';
import { fitDomainNode } from './fit-domain';
import { mergeNode } from './merge';
import { readScanNode } from './read';
import { removeOutliersNode } from './remove-outliers';
import { sampleScanNode } from './sample';
import { thinNode } from './thin';
import { transformNode } from './transform';
import { writePointsNode } from './write';

export const scanNodes: readonly NodeDefinition[] = [
  readScanNode,
  sampleScanNode,
  cropNode,
  filterClassesNode,
  thinNode,
  removeOutliersNode,
  transformNode,
  alignNode,
  mergeNode,
  estimateNode,
  fitDomainNode,
  writePointsNode,
];
