import { counted } from '../../src/base/text';
import { defineNode, type OutputFile } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { curvesPort } from '../inspect/curves-port';
import { nameParam, unitParam } from './outputs';

export const writeCurvesNode = defineNode({
  type: 'export/curves',
  version: 1,
  title: 'Write curves',
  help: 'Writes contours and cross sections into the output folder, as DXF or GeoJSON.',
  inputs: { curves: listOf(curvesPort) },
  outputs: {},
  params: {
    formats: param.choices(['dxf', 'geojson'], { label: 'Formats', help: 'The files to write.', default: ['dxf'] }),
    unit: unitParam,
    name: nameParam('curves'),
  },
  run({ curves }, _, { summarize }) {
    summarize(counted(curves.flatMap(({ lines }) => lines).length, 'curve'));
    return {};
  },
  async write({ curves }, { formats, unit, name }) {
    const { dxfText } = await import('../../src/formats/gis/write-dxf');
    const { geoJsonText } = await import('../../src/formats/gis/write-geojson');
    const { unit: stated = 'mm', crs } = curves.at(0)?.georeference ?? {};
    const options = {
      unit: unit !== 'auto' ? unit : stated === 'degree' ? undefined : stated,
      description: 'Knotwork curves',
    };
    return [...new Set(formats)].map((format): OutputFile => ({
      name: `${name}.${format}`,
      content: format === 'dxf' ? dxfText(curves, options) : geoJsonText(curves, crs),
    }));
  },
});
