import { writeFileSync } from 'node:fs';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { geoTiffBytes } from '../../../src/formats/gis/write-geotiff';
import { scratchFolder } from '../../support/scratch';
import { hasProgram, outputOf } from './programs';

const scratch = scratchFolder();
const [columns, rows] = [301, 170];
const rasterOf = (Values) => ({
  columns,
  rows,
  values: Values.from({ length: columns * rows }, (_, cell) => (cell % 7 ? cell / 8 : NaN)),
  extent: [10, 10 + columns / 100, 40, 40 + rows / 50],
});
const bytesOf = (raster, georeference) => Buffer.concat([...geoTiffBytes(raster, georeference)]);

test.each([Float32Array, Float64Array])('geotiff.js reads the values back, north up (%#)', async (Values) => {
  const raster = rasterOf(Values);
  const image = await (await fromArrayBuffer(new Uint8Array(bytesOf(raster, {})).buffer)).getImage();
  const [band] = await image.readRasters();
  const flipped = raster.values.map(
    (_, cell) => raster.values[(rows - 1 - Math.floor(cell / columns)) * columns + (cell % columns)],
  );
  expect(Buffer.from(band.buffer).equals(Buffer.from(flipped.buffer))).toBe(true);
  expect(image.getBoundingBox()).toEqual([10, 40, 13.01, 43.4].map((edge) => expect.closeTo(edge, 10)));
});

const LOCAL =
  'PROJCS["Schürze | плотина",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",44.5],' +
  'PARAMETER["central_meridian",-71.5],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]';

test.skipIf(!hasProgram('gdalinfo')).each([
  [{ unit: 'm', crs: { epsg: 32633 } }, '+proj=utm +zone=33'],
  [{ unit: 'degree', verticalUnit: 'm', crs: { epsg: 4326 } }, '+proj=longlat +datum=WGS84'],
  [{ unit: 'ft', crs: { epsg: 2994 } }, '+units=ft'],
  [{ unit: 'm', crs: { wkt: LOCAL } }, '+proj=tmerc +lat_0=44.5 +lon_0=-71.5'],
])('GDAL reads coordinate system %# (needs gdal-bin)', (georeference, expected) => {
  writeFileSync(scratch.path('map.tif'), bytesOf(rasterOf(Float32Array), georeference));
  const { coordinateSystem, bands } = JSON.parse(outputOf('gdalinfo', ['-json', '-proj4', scratch.path('map.tif')]));
  expect(coordinateSystem.proj4).toContain(expected);
  expect(String(bands[0].noDataValue).toLowerCase()).toBe('nan');
});
