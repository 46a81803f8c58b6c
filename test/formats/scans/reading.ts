import { expect } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { UserError } from '../../../src/base/user-error';
import { readScan } from '../../../src/formats/scans/read-scan';
import { scratchFolder } from '../../support/scratch';

/** A cloud's points in the scan's own coordinates, as rows. */
export function pointsOf({ count, origin, positions }) {
  return Array.from({ length: count }, (_, i) => origin.map((shift, axis) => shift + positions[3 * i + axis] + 0));
}

export function expectClose(points, expected, tolerance = 1e-9) {
  expect(points.length).toBe(expected.length);
  const flat = expected.flat();
  const worst = points.flat().reduce((most, value, i) => Math.max(most, Math.abs(value - flat[i])), 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
}

/** Reads contents through a file in a scratch folder. Call it at the top level. */
export function scanReader(defaultName = 'scan.dat') {
  const scratch = scratchFolder();
  async function read(content, { name = defaultName, parallel = serial, progress = undefined, ...options } = {}) {
    const scan = await readScan(scratch.write(name, content), options, { parallel, progress });
    return { ...scan, points: pointsOf(scan.cloud) };
  }
  async function refusal(content, options = {}) {
    const error = await read(content, options).then(
      () => undefined,
      (caught) => caught,
    );
    expect(error).toBeInstanceOf(UserError);
    return error.message;
  }
  return { scratch, read, refusal };
}
