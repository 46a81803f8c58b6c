import { UserError } from '../../../base/user-error';
import { damaged, parseCount, quoted } from '../common/faults';
import { Scalar } from '../common/scalars';
import type { TextBody } from '../text/line-block';
import type { TextFile } from '../text/text-file';
import { readTextHeader } from '../text/text-header';

export interface PlyProperty {
  readonly name: string;
  readonly type: Scalar;
  /** Set for a list: the type of its length. */
  readonly lengthType?: Scalar;
}

export interface PlyElement {
  readonly name: string;
  /** What messages call one of its records. */
  readonly noun: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

export interface PlyHeader {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly PlyElement[];
  readonly vertex: PlyElement;
  /** The vertex property that holds each of ROLES, or -1. */
  readonly roles: readonly number[];
  /** The obj_info lines, by their first word. */
  readonly info: ReadonlyMap<string, string>;
  readonly body: TextBody;
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

const TYPES = new Map<string, Scalar>([
  ...Object.entries(Scalar),
  ['char', Scalar.int8],
  ['uchar', Scalar.uint8],
  ['short', Scalar.int16],
  ['ushort', Scalar.uint16],
  ['int', Scalar.int32],
  ['uint', Scalar.uint32],
  ['float', Scalar.float32],
  ['double', Scalar.float64],
]);

const VERTEX_NAME = /^(vertex|vertices|points?)$/i;
const ROLE_NAMES = [
  /^x$/i,
  /^y$/i,
  /^z$/i,
  /^(r|(diffuse_)?red)$/i,
  /^(g|(diffuse_)?green)$/i,
  /^(b|(diffuse_)?blue)$/i,
  /^(scalar_)?class(ification)?$/i,
];

export function readPlyHeader(text: TextFile): PlyHeader {
  const { lines, body } = readTextHeader(text, (read) => read.at(-1)?.[0] === 'end_header', 'end_header line');
  const elements: PlyElement[] = [];
  const info = new Map<string, string>();
  let encoding: PlyHeader['encoding'] | undefined;
  for (const [keyword, ...words] of lines) {
    if (keyword === 'format') encoding = ENCODINGS.find((name) => name === words[0]);
    else if (keyword === 'obj_info') info.set(words[0], words[1]);
    else if (keyword === 'property') elements.at(-1)?.properties.push(parseProperty(words));
    else if (keyword === 'element') elements.push(parseElement(words));
  }
  if (!encoding) throw damaged('its header names neither the ascii nor a binary format');
  const vertex = elements.find(({ name }) => VERTEX_NAME.test(name));
  const roles = ROLE_NAMES.map(
    (pattern) => vertex?.properties.findIndex((it) => it.lengthType === undefined && pattern.test(it.name)) ?? -1,
  );
  if (!vertex || roles.slice(0, 3).includes(-1)) {
    throw new UserError('it is a PLY file without a vertex element that has x, y and z. Export it with its points.');
  }
  if (roles.slice(3, 6).includes(-1)) roles.fill(-1, 3, 6);
  return { encoding, elements, vertex, roles, info, body };
}

function parseElement([name = '', count]: readonly string[]): PlyElement {
  const noun = VERTEX_NAME.test(name) ? 'point' : `${quoted(name)} record`;
  return { name, noun, count: parseCount(count, `the number of ${noun}s`), properties: [] };
}

function parseProperty(words: readonly string[]): PlyProperty {
  const typeOf = (word: string): Scalar => {
    const type = TYPES.get(word);
    if (type === undefined) throw damaged(`the property ${quoted(words.join(' '))} has an unknown type`);
    return type;
  };
  return words[0] === 'list'
    ? { name: words[3] ?? '', type: typeOf(words[2]), lengthType: typeOf(words[1]) }
    : { name: words[1] ?? '', type: typeOf(words[0]) };
}

export function hasLists(properties: readonly PlyProperty[]): boolean {
  return properties.some((property) => property.lengthType !== undefined);
}
