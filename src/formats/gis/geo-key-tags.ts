import type { Georeference } from '../../geometry/points/point-cloud';
import { asciiText } from '../cad/ascii-text';
import { GeoKey, GeoTag, ModelType, USER_DEFINED } from '../scans/crs/geo-keys';
import { EPSG_UNIT_CODES } from '../scans/crs/units';

const PIXEL_IS_AREA = 1;

/** The key directory and the text that it points into. Both are empty for a scan that states nothing. */
export function geoKeyTags(georeference: Georeference): { directory: Uint16Array; text: string } {
  const keys = keysOf(georeference).filter(([, value]) => value !== undefined);
  if (keys.length === 0) return { directory: new Uint16Array(), text: '' };
  keys.push([GeoKey.rasterType, PIXEL_IS_AREA]);
  const directory = [1, 1, 0, keys.length];
  let text = '';
  for (const [key, value = 0] of keys.sort(([a], [b]) => a - b)) {
    if (typeof value === 'number') directory.push(key, 0, 1, value);
    else {
      const entry = `${asciiText(value.replace(/\s*\n\s*/g, '')).replaceAll('|', '/')}|`;
      directory.push(key, GeoTag.text, entry.length, text.length);
      text += entry;
    }
  }
  return { directory: Uint16Array.from(directory), text };
}

function keysOf({ unit, verticalUnit, crs = {} }: Georeference): [key: number, value?: number | string][] {
  const isGeographic = unit === 'degree';
  const units: [number, number?][] = [
    [GeoKey.linearUnit, unit && !isGeographic ? EPSG_UNIT_CODES[unit] : undefined],
    [GeoKey.verticalUnit, verticalUnit && EPSG_UNIT_CODES[verticalUnit]],
  ];
  if (crs.epsg && crs.epsg < USER_DEFINED) {
    return [
      [GeoKey.modelType, isGeographic ? ModelType.geographic : ModelType.projected],
      [isGeographic ? GeoKey.geographicSystem : GeoKey.projectedSystem, crs.epsg],
      ...units,
    ];
  }
  // A system without a code travels as well-known text, in the citation where ArcGIS puts it and GDAL looks for it.
  if (crs.wkt) {
    return [[GeoKey.modelType, USER_DEFINED], [GeoKey.projectedCitation, `ESRI PE String = ${crs.wkt}`], ...units];
  }
  return [[GeoKey.modelType, isGeographic ? ModelType.geographic : undefined], [GeoKey.citation, crs.name], ...units];
}
