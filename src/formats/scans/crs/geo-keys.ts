import type { Georeference, LengthUnit } from '../../../geometry/points/point-cloud';
import { georeferenceOf, unitOfCode, unitOfSize } from './units';

/** From the GeoTIFF standard, which LAS borrows. */
export const GeoKey = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicSystem: 2048,
  geographicCitation: 2049,
  projectedSystem: 3072,
  projectedCitation: 3073,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalSystem: 4096,
  verticalUnit: 4099,
} as const;

export const GeoTag = { directory: 34735, doubles: 34736, text: 34737 } as const;
export const ModelType = { projected: 1, geographic: 2, geocentric: 3 } as const;
export const USER_DEFINED = 32767;

export type GeoKeys = ReadonlyMap<number, number | string>;

export function parseGeoKeys(directory: ArrayLike<number>, doubles: ArrayLike<number>, text: string): GeoKeys {
  const keys = new Map<number, number | string>();
  for (let at = 4; at + 4 <= directory.length; at += 4) {
    const [key, tag, count, value] = [directory[at], directory[at + 1], directory[at + 2], directory[at + 3]];
    if (tag === 0) keys.set(key, value);
    else if (tag === GeoTag.doubles) keys.set(key, doubles[value]);
    else if (tag === GeoTag.text) keys.set(key, text.slice(value, value + count).split(/[|\0]/)[0]);
  }
  return keys;
}

/** Common families of projected systems in metres, for files that give a code and no unit. */
const METRIC_CODES: readonly (readonly [first: number, last: number])[] = [
  [2056, 2056], // Switzerland
  [2154, 2154], // France
  [2193, 2193], // New Zealand
  [2945, 2952], // Canada's MTM
  [3006, 3018], // Sweden
  [3035, 3035], // Europe
  [3067, 3067], // Finland
  [3857, 3857], // Web Mercator
  [6328, 6348], // NAD83(2011) UTM
  [6669, 6692], // Japan
  [7846, 7859], // Australia's MGA2020
  [25828, 25838], // ETRS89 UTM
  [26701, 26722], // NAD27 UTM
  [26901, 26923], // NAD83 UTM
  [27700, 27700], // Great Britain
  [28348, 28358], // Australia's MGA94
  [28992, 28992], // The Netherlands
  [31466, 31469], // Germany's Gauss-Krüger
  [32601, 32661], // WGS 84 UTM north
  [32701, 32761], // WGS 84 UTM south
];

/** NAVD88, EGM2008, EGM96 and NGVD29 heights. */
const VERTICAL_SYSTEM_UNITS = new Map<unknown, LengthUnit>([
  [5703, 'm'],
  [6360, 'us-ft'],
  [8228, 'ft'],
  [3855, 'm'],
  [5773, 'm'],
  [5702, 'us-ft'],
]);

/** EPSG's names end in the unit wherever a system comes in several. A vertical system may follow a plus. */
function unitInName(name: unknown): LengthUnit | undefined {
  const suffix = /\((ftUS|ft|m)\)/.exec(String(name).split(' + ')[0])?.[1];
  return suffix === 'ftUS' ? 'us-ft' : (suffix as LengthUnit | undefined);
}

export function georeferenceFromKeys(keys: GeoKeys): Georeference {
  const model = keys.get(GeoKey.modelType);
  const isGeographic =
    model === ModelType.geographic ||
    (model === undefined && keys.has(GeoKey.geographicSystem) && !keys.has(GeoKey.projectedSystem));
  const code = Number(keys.get(isGeographic ? GeoKey.geographicSystem : GeoKey.projectedSystem));
  const isMetric =
    model === ModelType.geocentric || METRIC_CODES.some(([first, last]) => code >= first && code <= last);
  const linearUnit = unitOfCode(keys.get(GeoKey.linearUnit)) ?? unitOfSize(Number(keys.get(GeoKey.linearUnitSize)));
  const name =
    keys.get(isGeographic ? GeoKey.geographicCitation : GeoKey.projectedCitation) ?? keys.get(GeoKey.citation);
  return georeferenceOf({
    unit: isGeographic ? 'degree' : (linearUnit ?? (isMetric ? 'm' : unitInName(name))),
    verticalUnit:
      unitOfCode(keys.get(GeoKey.verticalUnit)) ?? VERTICAL_SYSTEM_UNITS.get(keys.get(GeoKey.verticalSystem)),
    crs: { name: typeof name === 'string' ? name : undefined, epsg: code < USER_DEFINED ? code : undefined },
  });
}
