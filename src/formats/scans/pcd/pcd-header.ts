import { UserError } from '../../../base/user-error';
import { damaged, parseCount, quoted } from '../common/faults';
import { Scalar, SCALAR_BYTES } from '../common/scalars';
import type { TextBody } from '../text/line-block';
import type { TextFile } from '../text/text-file';
import { readTextHeader } from '../text/text-header';

export interface PcdField {
  readonly name: string;
  readonly type: Scalar;
  /** Its place in a row of text, and in a binary record. */
  readonly column: number;
  readonly at: number;
  readonly bytes: number;
}

export interface PcdHeader {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly recordBytes: number;
  /** In the order of ROLES. A packed colour stands in red's place alone. */
  readonly roles: readonly (PcdField | undefined)[];
  readonly packedColor: boolean;
  readonly body: TextBody;
}

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'] as const;
const TYPE_NAMES: Readonly<Record<string, string>> = { I: 'int', U: 'uint', F: 'float' };
const TYPES = new Map<string, Scalar>(Object.entries(Scalar));
const MOST_COLUMNS = 2 ** 14;

export function readPcdHeader(text: TextFile): PcdHeader {
  const { lines, body } = readTextHeader(text, (read) => read.at(-1)?.[0].toUpperCase() === 'DATA', 'DATA line');
  const entries = new Map(lines.map(([key, ...words]) => [key.toUpperCase(), words]));
  const stated = (key: string): number | undefined =>
    entries.has(key) ? parseCount(entries.get(key)?.[0], key) : undefined;
  const encoding = ENCODINGS.find((name) => name === entries.get('DATA')?.[0]?.toLowerCase());
  if (!encoding) throw damaged('its DATA line says neither ascii, binary nor binary_compressed');
  const height = stated('HEIGHT') ?? 1;
  const width = stated('WIDTH') ?? parseCount(entries.get('POINTS')?.[0], 'POINTS');
  const fields = listFields(entries);
  const named = (...names: string[]): PcdField | undefined => fields.find(({ name }) => names.includes(name));
  const axes = [named('x'), named('y'), named('z')];
  if (axes.includes(undefined)) {
    throw new UserError('it is a PCD file without the fields x, y and z. Save it with its points.');
  }
  const packed = fields.find(({ name, bytes }) => /^rgba?$/.test(name) && bytes === 4);
  const channels = [named('r', 'red'), named('g', 'green'), named('b', 'blue')];
  const colors = packed || channels.includes(undefined) ? [packed, undefined, undefined] : channels;
  return {
    encoding,
    count: stated('POINTS') ?? width * height,
    width,
    height,
    recordBytes: fields.reduce((sum, { bytes }) => sum + bytes, 0),
    roles: [...axes, ...colors, named('class', 'classification')],
    packedColor: packed !== undefined,
    body,
  };
}

/** Before version 0.5, FIELDS was COLUMNS and every value was one float. */
function listFields(entries: ReadonlyMap<string, string[]>): PcdField[] {
  let [column, at] = [0, 0];
  return (entries.get('FIELDS') ?? entries.get('COLUMNS') ?? []).map((name, index) => {
    const entry = (key: string, usual: string): string =>
      entries.has(key) ? (entries.get(key)?.[index] ?? '') : usual;
    const type = TYPES.get(`${TYPE_NAMES[entry('TYPE', 'F').toUpperCase()]}${8 * Number(entry('SIZE', '4'))}`);
    if (type === undefined) throw damaged(`the field ${quoted(name)} has no known TYPE and SIZE`);
    const values = parseCount(entry('COUNT', '1'), `the COUNT of ${quoted(name)}`);
    if (values === 0 || column + values > MOST_COLUMNS) throw damaged(`the COUNT of ${quoted(name)} is ${values}`);
    const field = { name: name.toLowerCase(), type, column, at, bytes: values * SCALAR_BYTES[type] };
    // Padding takes up bytes, but no columns.
    if (name !== '_') column += values;
    at += field.bytes;
    return field;
  });
}
