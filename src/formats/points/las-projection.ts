import type { Georeference } from '../../geometry/points/point-cloud';
import { GeoKey, GeoTag, ModelType, USER_DEFINED } from '../scans/crs/geo-keys';
import { EPSG_UNIT_CODES } from '../scans/crs/units';
import { PROJECTION_USER, WKT_RECORD } from '../scans/las/las-georeference';
import { RECORD_HEADER_BYTES } from '../scans/las/las-header';

const LONGEST_RECORD = 2 ** 16 - 1;

/** The variable-length records that say what the coordinates mean. Keys carry the units that a text may leave out. */
export function projectionRecords(georeference: Georeference): { records: Buffer[]; hasWkt: boolean } {
  const wkt = Buffer.from(`${georeference.crs?.wkt ?? ''}\0`);
  const hasWkt = wkt.length > 1 && wkt.length <= LONGEST_RECORD;
  const needsKeys = !hasWkt || georeference.verticalUnit !== undefined;
  const keys = needsKeys ? keyDirectory(georeference) : undefined;
  return {
    records: [...(hasWkt ? [record(WKT_RECORD, wkt)] : []), ...(keys ? [record(GeoTag.directory, keys)] : [])],
    hasWkt,
  };
}

function keyDirectory({ unit, verticalUnit, crs }: Georeference): Buffer | undefined {
  const epsg = crs?.epsg && crs.epsg < USER_DEFINED ? crs.epsg : undefined;
  const isGeographic = unit === 'degree';
  const linearUnit = unit && !isGeographic ? EPSG_UNIT_CODES[unit] : undefined;
  if (!epsg && !isGeographic && !linearUnit) return undefined;
  const keys = [
    [GeoKey.modelType, isGeographic ? ModelType.geographic : epsg ? ModelType.projected : USER_DEFINED],
    [isGeographic ? GeoKey.geographicSystem : GeoKey.projectedSystem, epsg],
    [GeoKey.linearUnit, linearUnit],
    [GeoKey.verticalUnit, verticalUnit ? EPSG_UNIT_CODES[verticalUnit] : linearUnit],
  ].flatMap(([key = 0, value]) => (value ? [key, 0, 1, value] : []));
  const words = [1, 1, 0, keys.length / 4, ...keys];
  const directory = Buffer.alloc(2 * words.length);
  words.forEach((word, index) => directory.writeUInt16LE(word, 2 * index));
  return directory;
}

function record(id: number, content: Buffer): Buffer {
  const header = Buffer.alloc(RECORD_HEADER_BYTES);
  header.write(PROJECTION_USER, 2);
  header.writeUInt16LE(id, 18);
  header.writeUInt16LE(content.length, 20);
  return Buffer.concat([header, content]);
}
