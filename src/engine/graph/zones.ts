import { splitAddress } from './graph-file';
import type { Wiring } from './wiring';

/** A loop: a pair of repeat nodes, and the nodes on the paths between them. */
export interface Zone {
  readonly start: string;
  readonly end: string;
  /** The two ends included. */
  readonly members: ReadonlySet<string>;
}

/** Largest first, so that a zone comes before those inside it. */
export function findZones(wiring: Wiring): Zone[] {
  const zones: Zone[] = [];
  for (const end of wiring.nodes.keys()) {
    const source = wiring.sources(`${end}.zone`).at(0);
    if (wiring.definition(end)?.role !== 'repeat-end' || source === undefined) continue;
    const [start] = splitAddress(source);
    if (wiring.definition(start)?.role !== 'repeat-start') continue;
    const upstream = wiring.reach(end, 'parents');
    const between = [...wiring.reach(start, 'children')].filter((id) => upstream.has(id));
    zones.push({ start, end, members: new Set([start, ...between, end]) });
  }
  return zones.sort((a, b) => b.members.size - a.members.size);
}
