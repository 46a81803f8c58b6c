import type { Param } from '../../src/engine/param';
import type { Weight } from '../../src/geometry/projection/weights';
import { directedProjectionNode } from '../projection/directed';

export const weightParam: Param<Weight> = { ...directedProjectionNode.params.weight, default: 'combined' };
