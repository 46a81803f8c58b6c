import type { Vec3 } from '../geometry/vector';

interface Wording {
  readonly label: string;
  readonly help: string;
  /** `length` stands for the scan's own unit. */
  readonly unit?: string;
}

export interface Range {
  readonly min?: number;
  /** Like `min`, but not the value itself. */
  readonly above?: number;
  readonly max?: number;
  readonly integer?: boolean;
}

export const AXIS_NAMES = ['x', 'y', 'z', '-x', '-y', '-z'] as const;
export type Direction = 'auto' | (typeof AXIS_NAMES)[number] | Vec3;

export type ParamKind =
  | ({ readonly kind: 'number'; readonly auto?: boolean } & Range)
  | ({ readonly kind: 'numbers'; readonly length?: number } & Range)
  | { readonly kind: 'choice' | 'choices'; readonly options: readonly string[] }
  | { readonly kind: 'file'; readonly endings?: readonly string[] }
  | { readonly kind: 'flag' | 'text' | 'scan' | 'direction' };

/** Plain data, so that the editor gets it whole. Its schema, its help and its text form all derive from it. */
export type Param<T = unknown> = ParamKind & Wording & { readonly default: T };

export type Params = Readonly<Record<string, Param>>;
export type ParamValues<P extends Params> = { readonly [Name in keyof P]: P[Name]['default'] };

type Given<T> = Wording & { readonly default: T };

export const param = {
  number: (given: Given<number> & Range): Param<number> => ({ kind: 'number', ...given }),
  integer: (given: Given<number> & Range): Param<number> => ({ kind: 'number', integer: true, ...given }),
  numberOrAuto: (given: Given<number | 'auto'> & Range): Param<number | 'auto'> => ({
    kind: 'number',
    auto: true,
    ...given,
  }),
  /** It may always be empty, whatever its `length`. */
  numbers: (given: Given<readonly number[]> & Range & { length?: number }): Param<readonly number[]> => ({
    kind: 'numbers',
    ...given,
  }),
  choice: <const T extends string>(options: readonly T[], given: Given<NoInfer<T>>): Param<T> => ({
    kind: 'choice',
    options,
    ...given,
  }),
  choices: <const T extends string>(
    options: readonly T[],
    given: Given<readonly NoInfer<T>[]>,
  ): Param<readonly T[]> => ({
    kind: 'choices',
    options,
    ...given,
  }),
  flag: (given: Given<boolean>): Param<boolean> => ({ kind: 'flag', ...given }),
  text: (given: Given<string>): Param<string> => ({ kind: 'text', ...given }),
  direction: (given: Given<Direction>): Param<Direction> => ({ kind: 'direction', ...given }),
  /** A path, or empty. `run` gets it absolute, and the file's content is part of the cache key. */
  file: (given: Wording & { endings?: readonly string[] }): Param<string> => ({ kind: 'file', default: '', ...given }),
  /** A file that the scans named on the command line, or dropped on the window, fill in. */
  scan: (given: Wording): Param<string> => ({ kind: 'scan', default: '', ...given }),
};

export function isPath({ kind }: ParamKind): boolean {
  return kind === 'file' || kind === 'scan';
}

export function directionVector(direction: Direction): Vec3 | 'auto' {
  if (typeof direction !== 'string' || direction === 'auto') return direction;
  const along = (axis: string): number => (direction.endsWith(axis) ? (direction.startsWith('-') ? -1 : 1) : 0);
  return [along('x'), along('y'), along('z')];
}
