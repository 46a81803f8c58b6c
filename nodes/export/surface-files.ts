import type { FileContent } from '../../src/base/files/write-atomically';
import { listed } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import type { OutputFile, WriteContext } from '../../src/engine/define-node';
import { rhinoBytes } from '../../src/formats/cad/write-3dm';
import { igesText } from '../../src/formats/cad/write-iges';
import { stepText } from '../../src/formats/cad/write-step';
import { dxfText } from '../../src/formats/gis/write-dxf';
import { geoJsonText } from '../../src/formats/gis/write-geojson';
import { geoTiffBytes } from '../../src/formats/gis/write-geotiff';
import { objText } from '../../src/formats/mesh/write-obj';
import { plyBytes } from '../../src/formats/mesh/write-ply';
import { fitsSinglePrecision, stlContent } from '../../src/formats/mesh/write-stl';
import { surfaceFileText } from '../../src/formats/surface/surface-file';
import { sectionsOf } from '../../src/geometry/analysis/curves';
import { heightRaster } from '../../src/geometry/analysis/plan-raster';
import { roundStep } from '../../src/geometry/analysis/round-step';
import { controlBox, sizeOf } from '../../src/geometry/export/extent';
import { isUpright, UNIT_AXES } from '../../src/geometry/height-field/footprint';
import type { Spline } from '../../src/geometry/spline/spline';
import type { Surface } from '../../src/geometry/spline/surface';
import { Delivery, type DeliveryOptions } from './delivery';
import { outputsParam, type Output } from './outputs';

type Format = Exclude<Output, 'html'>;

/** A map holds one height at each place, so each height field gets a file of its own. */
const MAP_FORMATS: readonly Format[] = ['tif', 'dxf', 'geojson'];

const WRITERS: Readonly<Record<Format, (delivery: Delivery) => FileContent | Promise<FileContent>>> = {
  json: surfaceFileText,
  step: async ({ cad }) => stepText(await cad()),
  iges: async ({ cad }) => igesText(await cad()),
  '3dm': async ({ cad, parallel }) => rhinoBytes(await cad(), parallel),
  obj: async (delivery) => objText(await delivery.mesh()),
  ply: async (delivery) => plyBytes(await delivery.mesh()),
  async stl(delivery) {
    const model = await delivery.mesh();
    if (!fitsSinglePrecision(model)) delivery.context.warn(farFromZero(delivery.splines));
    return stlContent(model);
  },
  async tif({ splines, options: { cellSize, trim }, georeference, parallel }) {
    return geoTiffBytes(await heightRaster(splines, { cellSize, trim: trim !== 'never' }, parallel), georeference);
  },
  async dxf({ splines, contours, meshed, parallel, unit, origin, description }) {
    const sets = [await contours()];
    for (const normal of splines[0].footprint?.axes.slice(0, 2) ?? [UNIT_AXES.x, UNIT_AXES.y]) {
      sets.push(await sectionsOf(await meshed(), { normal }, parallel));
    }
    return dxfText(sets, { unit, origin, description });
  },
  geojson: async ({ contours, georeference }) => geoJsonText([await contours()], georeference.crs),
};

/** A format that does not apply is left out: with a warning, unless it is one of the defaults. */
export async function surfaceFiles(
  surfaces: readonly Surface[],
  options: DeliveryOptions,
  context: WriteContext,
): Promise<OutputFile[]> {
  const delivery = new Delivery(surfaces, options, context);
  const areLayers = surfaces.length > 1 && delivery.splines.every(({ footprint }) => footprint);
  const layers = areLayers ? surfaces.map((surface) => new Delivery([surface], options, context)) : [delivery];
  const files: OutputFile[] = [];
  let refusal: OutputFile | undefined;
  const leftOut = new Map<string, Format[]>();
  for (const format of new Set(options.outputs)) {
    if (format === 'html') continue;
    const reason = obstacle(format, delivery.splines);
    if (reason) {
      if (!outputsParam.default.includes(format)) leftOut.set(reason, [...(leftOut.get(reason) ?? []), format]);
      continue;
    }
    for (const [index, part] of (MAP_FORMATS.includes(format) ? layers : [delivery]).entries()) {
      const name = `${options.name}${index > 0 ? `-${index + 1}` : ''}.${format}`;
      try {
        files.push({ name, content: await WRITERS[format](part) });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        refusal ??= { name, content: failing(error) };
      }
    }
  }
  for (const [reason, formats] of leftOut) context.warn(`No ${listed(formats)} file was written: ${reason}.`);
  return refusal ? [...files, refusal] : files;
}

/** It fails as it is written, last, so that a setting that is wrong for one format does not cost the user the others. */
function failing(error: UserError): FileContent {
  return {
    [Symbol.iterator]() {
      throw error;
    },
  };
}

function obstacle(format: Format, splines: readonly Spline[]): string | undefined {
  if (format === 'json') return undefined;
  if (splines.length === 0) return 'there is no surface';
  if (splines.some(({ isPicture }) => isPicture)) return 'a picture has colours, and no shape';
  const isMap = format === 'tif' || format === 'geojson';
  const isOverPlan = ({ footprint, closedU }: Spline): boolean => (footprint ? isUpright(footprint.axes) : !closedU);
  return isMap && !splines.every(isOverPlan) ? 'the surface is not a height field over x and y' : undefined;
}

function farFromZero(splines: readonly Spline[]): string {
  const step = roundStep(sizeOf(splines) / 10, [1]);
  const corner = controlBox(splines).min.map((value) => Number((step * Math.round(value / step)).toPrecision(14)));
  return (
    'The surface is too far from zero for binary STL, so the STL file is text. Many programs round it as they read: ' +
    `set a local origin, such as write.origin=${corner.join(',')}.`
  );
}
