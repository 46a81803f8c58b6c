import type { Georeference } from '../../../geometry/points/point-cloud';
import { georeferenceFromKeys, GeoTag, parseGeoKeys } from '../crs/geo-keys';
import { georeferenceOf } from '../crs/units';
import { georeferenceFromWkt } from '../crs/wkt';
import type { LasHeader } from './las-header';

export const PROJECTION_USER = 'LASF_Projection';
export const WKT_RECORD = 2112;

/** The header says whether the text or the keys rule; the other fills in what is missing. */
export function lasGeoreference({ variableRecords, prefersWkt }: LasHeader): Georeference {
  const content = (id: number): Buffer =>
    variableRecords.find((it) => it.id === id && [PROJECTION_USER, 'liblas'].includes(it.user))?.read() ?? Buffer.of();
  const [directory, doubles] = [content(GeoTag.directory), content(GeoTag.doubles)];
  const keys = parseGeoKeys(
    Array.from({ length: directory.length >> 1 }, (_, index) => directory.readUInt16LE(2 * index)),
    Array.from({ length: doubles.length >> 3 }, (_, index) => doubles.readDoubleLE(8 * index)),
    content(GeoTag.text).toString('latin1'),
  );
  const sources = [georeferenceFromKeys(keys), georeferenceFromWkt(content(WKT_RECORD).toString().split('\0')[0])];
  const [first, second] = prefersWkt ? sources.reverse() : sources;
  return georeferenceOf({ ...second, ...first, crs: { ...second.crs, ...first.crs } });
}
