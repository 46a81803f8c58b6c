import {
  LENGTH_UNITS,
  METRES_PER_UNIT,
  type Georeference,
  type LengthUnit,
} from '../../../geometry/points/point-cloud';

export const EPSG_UNIT_CODES: Readonly<Record<LengthUnit, number | undefined>> = {
  um: undefined,
  mm: 1025,
  cm: 1033,
  m: 9001,
  km: 9036,
  in: undefined,
  ft: 9002,
  'us-ft': 9003,
};

export function unitOfCode(code: unknown): LengthUnit | undefined {
  return code === undefined ? undefined : LENGTH_UNITS.find((unit) => EPSG_UNIT_CODES[unit] === code);
}

/** The two feet differ by two parts in a million. */
export function unitOfSize(metres: number): LengthUnit | undefined {
  return LENGTH_UNITS.find((unit) => Math.abs(metres / METRES_PER_UNIT[unit] - 1) < 5e-7);
}

/** Leaves out what is unknown, and a vertical unit that is no different. */
export function georeferenceOf({ unit, verticalUnit, crs = {} }: Georeference): Georeference {
  const known = Object.entries(crs).filter(([, value]) => value);
  return {
    ...(unit && { unit }),
    ...(unit && verticalUnit && verticalUnit !== unit && { verticalUnit }),
    ...(known.length > 0 && { crs: Object.fromEntries(known) }),
  };
}
