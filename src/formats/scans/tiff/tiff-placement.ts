import { LENGTH_UNITS, type Georeference, type LengthUnit } from '../../../geometry/points/point-cloud';
import { damaged } from '../common/faults';
import { GeoKey, georeferenceFromKeys, GeoTag, parseGeoKeys } from '../crs/geo-keys';
import { georeferenceOf } from '../crs/units';
import type { CellTransform } from '../raster/cells';
import { parseCell } from '../text/cells';
import { Tag, type TiffDirectory } from './tiff-directory';

export interface Placement {
  /** Undefined for a TIFF that does not say where it lies. */
  readonly transform?: CellTransform;
  readonly georeference: Georeference;
  readonly noData?: number;
  /** A height is the stored value × scale + offset. */
  readonly scale: number;
  readonly offset: number;
}

const PIXEL_IS_POINT = 2;
const UNIT_WORDS: Readonly<Partial<Record<LengthUnit, RegExp>>> = {
  m: /^met(re|er)s?$/i,
  ft: /^f(oo|ee)t$/i,
  'us-ft': /^(us survey f(oo|ee)t|ftus|foot_us)$/i,
};

export function tiffPlacement(directory: TiffDirectory): Placement {
  const { numbers, text } = directory;
  const keys = parseGeoKeys(numbers(GeoTag.directory), numbers(GeoTag.doubles), text(GeoTag.text));
  const stated = georeferenceFromKeys(keys);
  const items = [...text(Tag.metadata).matchAll(/<Item ([^<>]*)>([^<]*)/g)];
  const band = (role: string): string | undefined =>
    items.find(([, tags]) => tags.includes('sample="0"') && tags.includes(`role="${role}"`))?.[2].trim();
  const unitName = band('unittype') ?? '';
  const bandUnit = LENGTH_UNITS.find((unit) => unit === unitName || UNIT_WORDS[unit]?.test(unitName));
  return {
    transform: cellTransform(directory, keys.get(GeoKey.rasterType) === PIXEL_IS_POINT ? 0 : 0.5),
    georeference: georeferenceOf({ ...stated, verticalUnit: stated.verticalUnit ?? bandUnit }),
    noData: parseCell(text(Tag.noData).trim()),
    scale: parseCell(band('scale') ?? '') ?? 1,
    offset: parseCell(band('offset') ?? '') ?? 0,
  };
}

/** `centre` is where a cell's middle lies in the raster's own coordinates, from the cell's column and row. */
function cellTransform({ numbers }: TiffDirectory, centre: number): CellTransform | undefined {
  const [matrix, ties, scales] = [Tag.transformation, Tag.tiePoints, Tag.pixelScale].map(numbers);
  let corner: CellTransform;
  if (matrix.length >= 8) corner = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  else if (scales.length >= 2) {
    const [column = 0, row = 0, , x = 0, y = 0] = ties;
    corner = [x - column * scales[0], scales[0], 0, y + row * scales[1], 0, -scales[1]];
  } else return undefined;
  const [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow] = corner;
  if (!corner.every(Number.isFinite) || xPerColumn * yPerRow === xPerRow * yPerColumn) {
    throw damaged('its cells have no size, or no position');
  }
  const middle = (start: number, perColumn: number, perRow: number): number => start + centre * (perColumn + perRow);
  return [middle(x, xPerColumn, xPerRow), xPerColumn, xPerRow, middle(y, yPerColumn, yPerRow), yPerColumn, yPerRow];
}
