import { param } from '../../src/engine/param';
import type { FitDomain } from '../../src/geometry/height-field/fit-domain';
import { LIGHT_FAIRING } from '../../src/geometry/least-squares/fit-heights';

/** Of normal noise, one point in a thousand lies farther off than this many standard deviations. */
const DEVIATIONS = 3.3;

export const thresholdParam = param.numberOrAuto({
  label: 'Threshold',
  help: `How far a point may lie from the surface. auto takes ${DEVIATIONS} times the scan's noise.`,
  default: 'auto',
  above: 0,
  unit: 'length',
});

export function thresholdFor(threshold: number | 'auto', { noise }: FitDomain): number {
  return threshold === 'auto' ? DEVIATIONS * noise : threshold;
}

export const fairingParam = param.number({
  label: 'Fairing',
  help: "How many points each cell's bending counts as. 0 is plain least squares, which may swing where data is thin; 1 smooths visibly.",
  default: LIGHT_FAIRING,
  min: 0,
  max: 1e6,
});
