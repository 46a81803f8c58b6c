import fc from 'fast-check';
import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { sizeQuantile } from '../../../src/geometry/inspect/distribution';

it('finds the quantile of the sizes that sorting does', async () => {
  const values = fc.array(
    fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: -3, max: 3 })),
    { minLength: 1, maxLength: 200 },
  );
  await fc.assert(
    fc.asyncProperty(values, fc.constantFrom(0.01, 0.5, 0.95, 1), async (list, share) => {
      const sorted = Float64Array.from(list, Math.abs).sort();
      expect(await sizeQuantile(Float64Array.from(list), share, serial)).toBe(
        sorted[Math.ceil(share * list.length) - 1],
      );
    }),
    { seed: 1 },
  );
});
