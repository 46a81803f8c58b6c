import { param } from '../../src/engine/param';
import { WEIGHTS } from '../../src/geometry/projection/weights';

export const weightParam = param.choice(WEIGHTS, {
  label: 'Weight',
  help: "With d the offset to a data point and n the direction: distance is 1/|d|⁴, bounded 1/(1 + |d|²|d×n|²), axis 1/|d×n|⁴, and combined, the paper's own, 1/(|d|⁴|d×n|²).",
  default: 'combined',
});
