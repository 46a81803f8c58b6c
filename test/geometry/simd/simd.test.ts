import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { UserError } from '../../../src/base/user-error';
import { inWorkspace } from '../../../src/geometry/simd/simd';

it('keeps the arrays of jobs that run side by side apart', async () => {
  const job = (value) =>
    inWorkspace(async ({ scratch }) => {
      const own = scratch.float64(300_000).fill(value);
      await nextTurn();
      return own.every((number) => number === value);
    });
  await job(0);
  expect(await Promise.all([1, 2, 3].map(job))).toEqual([true, true, true]);
});

it('works past 2 GB, and says plainly when 4 GB are too few', () =>
  inWorkspace(async ({ simd, scratch }) => {
    scratch.float64(3 * 2 ** 27);
    const vector = scratch.copy(Float64Array.of(3, 4));
    simd.useMatrix(2, 0, 0, 0);
    expect(simd.innerProduct(vector, vector)).toBe(25);
    expect(() => scratch.float64(2 ** 27)).toThrow(UserError);
  }));
