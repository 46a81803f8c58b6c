import * as z from 'zod/mini';
import { formatNumber, listed } from '../base/text';
import { AXIS_NAMES, type ParamKind, type Range } from './param';

export function schemaOf(param: ParamKind): z.ZodMiniType {
  switch (param.kind) {
    case 'number':
      return param.auto ? z.union([z.literal('auto'), numberIn(param)]) : numberIn(param);
    case 'numbers':
      return z
        .array(numberIn(param))
        .check(z.refine(({ length }) => length === 0 || length === (param.length ?? length)));
    case 'choice':
      return z.enum(param.options);
    case 'choices':
      return z.array(z.enum(param.options));
    case 'flag':
      return z.boolean();
    case 'direction': {
      const component = numberIn({ min: -1e100, max: 1e100 });
      const vector = z.tuple([component, component, component]);
      return z.union([z.enum(['auto', ...AXIS_NAMES]), vector.check(z.refine((v) => Math.hypot(...v) > 1e-100))]);
    }
    default:
      return z.string().check(z.refine((text) => !text.includes('\0')));
  }
}

function numberIn({ min = -Infinity, above = -Infinity, max = Infinity, integer }: Range): z.ZodMiniType<number> {
  return (integer ? z.int() : z.number()).check(z.gte(min), z.gt(above), z.lte(max));
}

export function accepts(param: ParamKind, value: unknown): boolean {
  return schemaOf(param).safeParse(value).success;
}

/** What the parameter takes, to follow "it takes". */
export function allowedValues(param: ParamKind): string {
  switch (param.kind) {
    case 'number':
      return `${param.auto ? 'auto, or ' : ''}a ${param.integer ? 'whole ' : ''}number${rangeInWords(param)}`;
    case 'numbers': {
      const count = param.length === undefined ? '' : `${param.length} `;
      return `${count}${param.integer ? 'whole ' : ''}numbers${rangeInWords(param)} with commas between, or nothing`;
    }
    case 'choice':
      return listed(param.options);
    case 'choices':
      return `any of ${param.options.join(',')}, with commas between`;
    case 'flag':
      return 'true or false';
    case 'direction':
      return `auto, ${AXIS_NAMES.join(', ')}, or a direction such as 1,0,0.5`;
    case 'text':
      return 'text';
    default:
      return 'the path of a file';
  }
}

function rangeInWords({ min, above, max }: Range): string {
  const most = max === undefined ? undefined : formatNumber(max);
  if (min !== undefined) return most ? ` from ${formatNumber(min)} to ${most}` : `, ${formatNumber(min)} or more`;
  if (above !== undefined) return ` above ${formatNumber(above)}${most ? `, up to ${most}` : ''}`;
  return most ? ` up to ${most}` : '';
}
