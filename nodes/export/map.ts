import { defineNode } from '../../src/engine/define-node';
import { mapPort } from '../inspect/map-port';
import { nameParam } from './outputs';

export const writeMapNode = defineNode({
  type: 'export/map',
  version: 1,
  title: 'Write map',
  help: 'Writes a map, such as that of the slope, into the output folder as a GeoTIFF.',
  inputs: { map: mapPort },
  outputs: {},
  params: { name: nameParam('map') },
  run({ map }, _, { summarize }) {
    summarize(`${map.columns} × ${map.rows} cells`);
    return {};
  },
  async write({ map }, { name }) {
    const { geoTiffBytes } = await import('../../src/formats/gis/write-geotiff');
    return [{ name: `${name}.tif`, content: geoTiffBytes(map, map.georeference) }];
  },
});
