import type { Parallel } from '../base/parallel';
import type { Layer } from './preview';

export interface PortDescription {
  /** Links join ports of one type. */
  readonly type: string;
  readonly colour: string;
  readonly list?: boolean;
  readonly optional?: boolean;
}

export interface Port<T> extends PortDescription {
  /** Draws one value, or one item of a list. */
  readonly preview?: (value: never, parallel: Parallel) => Layer[] | Promise<Layer[]>;
  /** Never set: it carries the value's type for the compiler. */
  readonly value?: [T];
}

export type Ports = Readonly<Record<string, Port<unknown>>>;
export type PortValues<P extends Ports> = { readonly [Name in keyof P]: NonNullable<P[Name]['value']>[0] };

/** Values must be immutable plain data (objects, arrays and typed arrays), since they are cached, also on disk. */
export function definePort<T>(port: {
  type: string;
  colour: string;
  preview?: (value: T, parallel: Parallel) => Layer[] | Promise<Layer[]>;
}): Port<T> {
  return port;
}

/** As an input, it takes whole lists, from any number of links. Any other input runs its node once per item. */
export function listOf<T>(port: Port<T>): Port<readonly T[]> {
  return { ...port, list: true, value: undefined };
}

export function optional<T>(port: Port<T>): Port<T | undefined> {
  return { ...port, optional: true };
}

/** As an output, it has the type of whatever is wired to the node's input of the same name. */
export const anyPort = definePort<unknown>({ type: 'any', colour: '#a3abb8' });
export const zonePort = definePort<null>({ type: 'zone', colour: '#e08a4c' });
export const flagPort = definePort<boolean>({ type: 'flag', colour: '#d987c8' });
export const numberPort = definePort<number>({ type: 'number', colour: '#8fa1b3' });

export function portText({ type, list, optional }: PortDescription): string {
  return `${list ? 'list of ' : ''}${type}${optional ? ', optional' : ''}`;
}
