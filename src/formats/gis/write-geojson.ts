import type { Curves } from '../../geometry/analysis/curves';
import type { CoordinateSystem } from '../../geometry/points/point-cloud';
import { pointAt } from '../../geometry/vector';

/** A line for each curve, in the scan's own coordinates. The `crs` member of 2008 names them, which GDAL and QGIS honour. */
export function* geoJsonText(sets: readonly Curves[], { epsg, wkt }: CoordinateSystem = {}): Generator<string> {
  const name = epsg === 4326 ? undefined : epsg ? `urn:ogc:def:crs:EPSG::${epsg}` : wkt;
  yield `{"type":"FeatureCollection",${name ? `"crs":${JSON.stringify({ type: 'name', properties: { name } })},` : ''}"features":[`;
  let separator = '\n';
  for (const { kind, lines } of sets) {
    for (const { level, points, isClosed } of lines) {
      const count = points.length / 3;
      const coordinates = Array.from({ length: count + Number(isClosed) }, (_, k) => pointAt(points, k % count));
      const properties = kind === 'contours' ? { elevation: level } : { offset: level };
      yield separator + JSON.stringify({ type: 'Feature', properties, geometry: { type: 'LineString', coordinates } });
      separator = ',\n';
    }
  }
  yield '\n]}\n';
}
