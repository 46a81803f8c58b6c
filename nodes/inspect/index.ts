import type { NodeDefinition } from '../../src/engine/define-node';
import { areaVolumeNode } from './area-volume';
import { compareNode } from './compare';
import { contoursNode } from './contours';
import { crossSectionNode } from './cross-section';
import { deviationNode } from './deviation';
import { measureNode } from './measure';
import { readSurfaceNode } from './read-surface';
import { slopeCurvatureNode } from './slope-curvature';

export const inspectNodes: readonly NodeDefinition[] = [
  measureNode,
  deviationNode,
  readSurfaceNode,
  compareNode,
  crossSectionNode,
  contoursNode,
  slopeCurvatureNode,
  areaVolumeNode,
];
