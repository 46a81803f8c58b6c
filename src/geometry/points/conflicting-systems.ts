import type { CoordinateSystem, Georeference } from './point-cloud';

/** The names of two coordinate systems among these that are not the same, as "A and B". */
export function conflictingSystems(references: readonly Georeference[]): string | undefined {
  const systems = references.flatMap(({ crs }) => crs ?? []);
  const other = systems.find((system) => differ(system, systems[0]));
  return other && `${nameOf(systems[0])} and ${nameOf(other)}`;
}

/** Programs word one system in many ways, so names count only where neither has a code. */
function differ(a: CoordinateSystem, b: CoordinateSystem): boolean {
  return a.epsg && b.epsg ? a.epsg !== b.epsg : !a.epsg && !b.epsg && a.name !== b.name;
}

const nameOf = ({ name, epsg }: CoordinateSystem): string => (epsg ? `EPSG:${epsg}` : (name ?? 'an unnamed one'));
