import { UserError } from './user-error';

export interface StoredFormat {
  /** The file's `format` field. */
  readonly format: string;
  /** The newest that this release knows. */
  readonly version: number;
}

/** Parses one of our own files, and refuses another kind or a newer version by name. */
export function parseStoredJson(text: string, name: string, expected: StoredFormat): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const detail = (error as Error).message.replace(/[^ -~]/g, ' ');
    throw new UserError(`${name} is not a ${expected.format} file: its JSON is broken (${detail}). Check the file.`);
  }
  return checkStoredFormat(data, name, expected);
}

export function checkStoredFormat(data: unknown, name: string, expected: StoredFormat): unknown {
  const { format, version } = (data ?? {}) as { format?: unknown; version?: unknown };
  if (format !== expected.format) {
    const found = format === undefined ? 'it has no "format"' : `its format is ${JSON.stringify(format)}`;
    throw new UserError(`${name} is not a ${expected.format} file: ${found}. Check that it is the file you meant.`);
  }
  if (typeof version === 'number' && version > expected.version) {
    throw new UserError(
      `${name} is ${expected.format} version ${version}, and this Knotwork reads up to version ${expected.version}. ` +
        'Update Knotwork to open it.',
    );
  }
  return data;
}

const LINE_WIDTH = 120;

/** JSON that diffs well: what fits on a line stays on one, and so does a list of numbers of any length. */
export function readableJson(value: unknown): string {
  return `${layOut(JSON.parse(JSON.stringify(value)), '', 0)}\n`;
}

function layOut(value: unknown, indent: string, taken: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return label + layOut(item, inner, inner.length + label.length);
  });
  if (items.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  const isNumbers = isList && value.every((item) => typeof item === 'number');
  if (isNumbers || (indent && taken + line.length < LINE_WIDTH && !line.includes('\n'))) return line;
  return `${isList ? '[' : '{'}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}
