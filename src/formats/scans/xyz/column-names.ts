import { UsageError, UserError } from '../../../base/user-error';
import type { Georeference, LengthUnit } from '../../../geometry/points/point-cloud';
import { quoted } from '../common/faults';
import { ROLES } from '../common/records';

const words = (list: string): string[] => list.split(' ');

const LONGITUDES = words('lon long lng longitude longitud longitudine lange laenge langengrad долгота 经度 経度');
/** Pairs of names for x and y. The first pair that a header has wins, so N is a number beside X and Y. */
const PLANE_NAMES: readonly (readonly [string[], string[]])[] = [
  [words('x х'), words('y у')],
  [
    words('easting eastings east ost ostwert rechts rechtswert rw este leste est oost oest ita wschod восток 东'),
    words('northing northings north nord nordwert hoch hochwert hw norte noord norr pohjoinen polnoc север 北'),
  ],
  [words('e o'), words('n')],
  [words('r'), words('h')],
  [LONGITUDES, words('lat latitude latitud latitudine breite breitengrad широта 纬度 緯度')],
];
/** Names for z, the surest first. */
const HEIGHT_NAMES: readonly string[][] = [
  words('z'),
  words(
    'elevation elev elv el height heights hgt ht hohe hoehe hoogte hojd hojde hoyde korkeus hauteur altura ' +
      'altezza elevacion elevacao cota cote quota wysokosc vyska высота 高程 標高',
  ),
  words('altitude alt altitud altitudine h rl level niveau up'),
  words('depth tiefe profondeur profundidad profundidade diepte'),
];
const ATTRIBUTE_NAMES: readonly string[][] = [
  words('red r rf rot rouge rojo diffusered'),
  words('green g gf grun gruen vert verde diffusegreen'),
  words('blue b bf blau bleu azul diffuseblue'),
  words('class classification klasse classe clase scalarclassification'),
];
/** Words that leave a name's meaning alone, as in "X coordinate" or "Position Z". */
const FILLER =
  /^(co|ord|ordinate|[ck]oord[a-z]*|pos|position|points?|pt|value|wert|axis|utm|local|grid|global|world|map|ortho|orthometric|ellipsoid(al)?|ground|wgs84|navd88|msl|dd|gps)$/;

const UNIT_NAMES: readonly (readonly [RegExp, LengthUnit | 'degree'])[] = [
  [/^(m|met(er|re)s?)$/, 'm'],
  [/^(mm|millimet(er|re)s?)$/, 'mm'],
  [/^(cm|centimet(er|re)s?)$/, 'cm'],
  [/^(km|kilomet(er|re)s?)$/, 'km'],
  [/^(um|μm|microns?)$/, 'um'],
  [/^(usft|ftus|sft|ussurvey(feet|foot))$/, 'us-ft'],
  [/^(ft|feet|foot)$/, 'ft'],
  [/^(in|inch(es)?)$/, 'in'],
  [/^(°|deg|degrees?)$/, 'degree'],
];

interface ColumnName {
  readonly name: string;
  readonly unit?: LengthUnit | 'degree';
}

const unitNamed = (word: string): ColumnName['unit'] => UNIT_NAMES.find(([pattern]) => pattern.test(word))?.[1];

function parseName(cell: string): ColumnName {
  const plain = cell
    .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/ø/g, 'o')
    .replace(/ł/g, 'l')
    .replace(/^points[:_]([012])$/, (_, axis: string) => 'xyz'[Number(axis)])
    .replace(/^([xyz])(?=[ck]oord|pos)|^(coord|pos)(?=[xyz]$)/, '$& ');
  const bracketed = /[([](.*?)[)\]]/.exec(plain)?.[1].replace(/[\s_-]/g, '');
  const [first = '', ...rest] = (plain.replace(/[([].*?[)\]]/g, '').match(/[\p{L}\d]+/gu) ?? []).filter(
    (word) => !FILLER.test(word),
  );
  const units = rest.map(unitNamed);
  return {
    name: first + rest.filter((_, index) => !units[index]).join(''),
    unit: unitNamed(bracketed ?? '') ?? units.at(-1),
  };
}

export interface NamedColumns {
  /** The column of each of ROLES, or -1. */
  readonly columns: number[];
  readonly georeference: Georeference;
}

/** What a header's names mean, if it names x and y at least. */
export function nameColumns(cells: readonly string[]): NamedColumns | undefined {
  const names = cells.map(parseName);
  const taken: number[] = [];
  const find = (choices: readonly string[]): number =>
    names.findIndex(({ name }, column) => choices.includes(name) && !taken.includes(column));
  const plane = PLANE_NAMES.find((pair) => pair.every((choices) => find(choices) >= 0));
  if (!plane) return undefined;
  taken.push(...plane.map(find));
  taken.push(HEIGHT_NAMES.map(find).find((column) => column >= 0) ?? -1);
  const twin = taken.find((column) => column >= 0 && find([names[column].name]) >= 0 && names[column].name !== 'n');
  if (twin !== undefined) throw ambiguous(`its header names more than one column like ${quoted(cells[twin])}`);
  const [red, green, blue, classes] = ATTRIBUTE_NAMES.map(find);
  const colors = Math.min(red, green, blue) < 0 ? [-1, -1, -1] : [red, green, blue];
  const unit = plane[0] === LONGITUDES ? 'degree' : names[taken[0]].unit;
  const heightUnit = names[taken[2]]?.unit;
  const differs = unit && heightUnit && heightUnit !== unit && heightUnit !== 'degree';
  return {
    columns: [...taken, ...colors, classes],
    georeference: { ...(unit && { unit }), ...(differs && { verticalUnit: heightUnit }) },
  };
}

export function ambiguous(reason: string): UserError {
  return new UserError(
    `${reason}, so it is not clear which columns are x, y and z. Name them in order with the columns setting, ` +
      'such as columns=x,y,z or columns=id,y,x,z.',
  );
}

export function parseColumnsSetting(setting: string): NamedColumns {
  const cells = setting.trim().split(/\s*[,;]\s*|\s+/);
  const isRepeated = ['x', 'y', 'z'].some((axis) => cells.filter((cell) => cell.toLowerCase() === axis).length > 1);
  const named = isRepeated ? undefined : nameColumns(cells);
  if (named && named.columns[2] >= 0) return named;
  throw new UsageError(
    `columns is ${quoted(setting)}, but must name x, y and z once each, such as id,y,x,z. ` +
      `It may also name ${ROLES.slice(3).join(', ')}; any other word skips a column.`,
  );
}
