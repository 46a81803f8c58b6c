import fc from 'fast-check';
import { seededRandom } from '../../../src/geometry/random';

/** Checks a property with one random sequence after another, the same ones on every run. */
export const forSeeds = (check, numRuns = 10) =>
  fc.assert(
    fc.asyncProperty(fc.integer(), async (seed) => check(seededRandom(seed))),
    { seed: 1, numRuns, endOnFailure: true },
  );
