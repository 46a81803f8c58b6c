import type { Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import type { LengthUnit, PointCloud } from '../points/point-cloud';
import { convertUnit } from './metric-frame';

/** `from` overrules what the file states, for all three axes. Without `to`, the numbers stay as they are. */
export async function changeUnit(
  cloud: PointCloud,
  { from, to }: { from?: LengthUnit; to?: LengthUnit },
  parallel: Parallel,
): Promise<PointCloud> {
  const { unit, crs } = cloud.georeference;
  const stated = from
    ? { ...cloud, georeference: { unit: from, ...(crs && (unit ?? from) === from && { crs }) } }
    : cloud;
  if (!to) return stated;
  const known = stated.georeference.unit;
  if (known === 'degree') throw new UserError("The scan's x and y are degrees. Read it with metric=true first.");
  if (!known) throw new UserError(`The scan states no unit, so it cannot be converted to ${to}. Set "fromUnit".`);
  return convertUnit(stated, known, to, parallel);
}
