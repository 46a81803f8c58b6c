import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint8 } from '../../base/shared-arrays';
import { UserError } from '../../base/user-error';
import { conflictingSystems } from '../points/conflicting-systems';
import { makeCloud } from '../points/make-cloud';
import { METRES_PER_UNIT, type Georeference, type PointCloud } from '../points/point-cloud';
import type { Vec3 } from '../vector';

const GREY = 128;

/**
 * All the points, in order, in the first unit that is stated. It does not register: the scans must share a frame.
 * Points without a colour or class among others that have one are grey, or of class 0 (never classified).
 */
export async function mergeClouds(
  clouds: readonly PointCloud[],
  parallel: Parallel,
): Promise<{ cloud: PointCloud; warnings: string[] }> {
  if (clouds.length === 0) throw new UserError('There are no scans to merge. Wire at least one to the input.');
  if (clouds.length === 1) return { cloud: clouds[0], warnings: [] };
  const references = clouds.map(({ georeference }) => georeference);
  const target = references.find(({ unit }) => unit) ?? {};
  const factors = references.map((reference) => conversion(reference, target));
  const total = clouds.reduce((sum, { count }) => sum + count, 0);
  const positions = sharedFloat64(3 * total);
  const colors = clouds.some((cloud) => cloud.colors) ? sharedUint8(3 * total).fill(GREY) : undefined;
  const classes = clouds.some((cloud) => cloud.classes) ? sharedUint8(total) : undefined;
  let first = 0;
  for (const [index, cloud] of clouds.entries()) {
    await copyScaled(cloud, factors[index], positions.subarray(3 * first), parallel);
    if (cloud.colors) colors?.set(cloud.colors, 3 * first);
    if (cloud.classes) classes?.set(cloud.classes, first);
    first += cloud.count;
  }
  const conflict = conflictingSystems(references);
  const warnings = [];
  if (factors.flat().some((factor) => factor !== 1)) {
    warnings.push(`The scans are in different units. All were converted to the first one's, ${target.unit}.`);
  }
  if (conflict) {
    warnings.push(
      `The scans are in different coordinate systems (${conflict}), so they may not ` +
        'line up. Project them to one system first.',
    );
  }
  const crs = conflict ? undefined : references.find(({ crs, unit }) => crs && unit === target.unit)?.crs;
  return {
    cloud: await makeCloud(positions, { colors, classes, georeference: { ...target, crs } }, parallel),
    warnings,
  };
}

function conversion(from: Georeference, to: Georeference): Vec3 {
  if (!from.unit || !to.unit) return [1, 1, 1];
  if ((from.unit === 'degree') !== (to.unit === 'degree')) {
    throw new UserError('One scan is in degrees and another is not. Project them to one coordinate system first.');
  }
  const metres = (unit: NonNullable<Georeference['unit']>): number => (unit === 'degree' ? 1 : METRES_PER_UNIT[unit]);
  const across = metres(from.unit) / metres(to.unit);
  return [across, across, metres(from.verticalUnit ?? from.unit) / metres(to.verticalUnit ?? to.unit)];
}

function copyScaled(
  { count, origin, positions }: PointCloud,
  factors: Vec3,
  to: Float64Array,
  parallel: Parallel,
): Promise<void> {
  return inChunks(parallel, count, (start, end) => {
    for (let axis = 0; axis < 3; axis++) {
      for (let i = 3 * start + axis; i < 3 * end; i += 3) to[i] = (origin[axis] + positions[i]) * factors[axis];
    }
  });
}
