import type { NodeDefinition } from '../../src/engine/define-node';
import { writeSurfaceNode } from './surface';
import { writeReportNode } from './report';

export const exportNodes: readonly NodeDefinition[] = [writeSurfaceNode, writeReportNode];
