import type { NodeDefinition } from '../../src/engine/define-node';
import { autoNode } from './auto';
import { commonDomainNode } from './common-domain';
import { compareNode } from './compare';
import { indicatorsNode } from './indicators';
import { leastSquaresNode } from './least-squares';
import { markNode } from './mark';
import { mtaStepNode } from './mta-step';
import { refineNode } from './refine';
import { startingMeshNode } from './starting-mesh';
import { uniformFitNode } from './uniform-fit';

export const tsplineNodes: readonly NodeDefinition[] = [
  autoNode,
  startingMeshNode,
  markNode,
  refineNode,
  leastSquaresNode,
  mtaStepNode,
  indicatorsNode,
  uniformFitNode,
  commonDomainNode,
  compareNode,
];
