import { mapValues } from '../../base/own';
import { UserError } from '../../base/user-error';
import type { Ports } from '../port';
import type { Slots } from './events';

export interface Calls {
  /** The inputs of each call. */
  readonly calls: Record<string, unknown>[];
  /** A list met a single-value input, so the outputs are lists too. */
  readonly isMapped: boolean;
}

/** Lists on single-value inputs are taken in step, and a single value goes with every item. */
export function mapLists(ports: Ports, inputs: Slots): Calls {
  const lists = Object.entries(inputs).filter(([name, { isList }]) => isList && !ports[name].list);
  const lengths = lists.map(([, { items }]) => items.length);
  const count = lengths.find((length) => length !== 1) ?? 1;
  if (lengths.some((length) => length !== count && length !== 1)) {
    const sizes = lists.map(([name, { items }]) => `"${name}" has ${items.length}`).join(', ');
    throw new UserError(`Its lists differ in length: ${sizes}. Wire lists of one length, or single values.`);
  }
  const calls = Array.from({ length: count }, (_, index) =>
    mapValues(inputs, ({ items }, name) => (ports[name].list ? items : items[items.length === 1 ? 0 : index])),
  );
  return { calls, isMapped: lists.length > 0 };
}
