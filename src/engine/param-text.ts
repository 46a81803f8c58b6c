import { UsageError } from '../base/user-error';
import { AXIS_NAMES, type ParamKind } from './param';
import { accepts, allowedValues } from './param-schema';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const YES = ['true', 'yes', 'on', '1'];
const NO = ['false', 'no', 'off', '0'];

/** A value as typed after `--set` or into the inspector. One that is not text is checked as it is. */
export function parseParam(name: string, param: ParamKind, given: unknown): unknown {
  const value = typeof given === 'string' ? fromText(param, given) : given;
  if (accepts(param, value)) return value;
  const comma = param.kind === 'number' && typeof given === 'string' && /^-?\d+,\d+$/.test(given.trim());
  throw new UsageError(
    `${name} cannot be ${JSON.stringify(given)}: it takes ${allowedValues(param)}.` +
      (comma ? ' Write decimals with a point, and no commas.' : ''),
  );
}

/** The text that `parseParam` reads back. */
export function paramText(value: unknown): string {
  return Array.isArray(value) ? value.join(',') : String(value);
}

function fromText(param: ParamKind, text: string): unknown {
  const word = text.trim().toLowerCase();
  const items = word
    .replace(/^\[(.*)\]$/, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const toNumber = (item: string): unknown => (NUMBER.test(item) ? Number(item) : item);
  const among = (options: readonly string[], item: string): string | undefined =>
    options.find((option) => option.toLowerCase() === item);
  switch (param.kind) {
    case 'number':
      return toNumber(word);
    case 'numbers':
      return items.map(toNumber);
    case 'choice':
      return among(param.options, word);
    case 'choices':
      return [...new Set(items)].map((item) => among(param.options, item));
    case 'flag':
      return YES.includes(word) ? true : NO.includes(word) ? false : word;
    case 'direction':
      return among(['auto', ...AXIS_NAMES], word.replace(/^\+/, '')) ?? items.map(toNumber);
    default:
      return text;
  }
}
