import type { NodeDefinition } from '../../src/engine/define-node';
import { writeCurvesNode } from './curves';
import { writeMapNode } from './map';
import { writeSurfaceNode } from './surface';
import { writeReportNode } from './report';

export const exportNodes: readonly NodeDefinition[] = [
  writeSurfaceNode,
  writeCurvesNode,
  writeMapNode,
  writeReportNode,
];
