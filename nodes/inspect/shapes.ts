import type { Parallel } from '../../src/base/parallel';
import { UserError } from '../../src/base/user-error';
import type { Meshed } from '../../src/geometry/analysis/curves';
import { tessellate } from '../../src/geometry/export/tessellate';
import { METRES_PER_UNIT, type Georeference } from '../../src/geometry/points/point-cloud';
import type { Spline } from '../../src/geometry/spline/spline';
import { splineOf, type Surface } from '../../src/geometry/spline/surface';

export function requireShapes(surfaces: readonly Surface[]): Spline[] {
  const splines = surfaces.map(splineOf);
  if (splines.length === 0) throw new UserError('There is no surface to inspect. Check the nodes before this one.');
  if (splines.some(({ isPicture }) => isPicture)) {
    throw new UserError('The surface is a picture, which has colours and no shape. Wire in one fitted to a scan.');
  }
  return splines;
}

export async function meshed(surfaces: readonly Surface[], parallel: Parallel): Promise<Meshed> {
  const splines = requireShapes(surfaces);
  const { meshes } = await tessellate(splines, { chord: 'auto', trim: true }, parallel);
  return { splines, meshes, georeference: surfaces[0].georeference };
}

/** One unit of z, in units of x and y: slopes, areas and volumes need all three alike. */
export function riseOf({ unit, verticalUnit }: Georeference): number {
  if (unit === 'degree')
    throw new UserError(
      'x and y are degrees, so the surface has no true slope or area. Fit the scan with "metric" on.',
    );
  return unit && verticalUnit ? METRES_PER_UNIT[verticalUnit] / METRES_PER_UNIT[unit] : 1;
}
