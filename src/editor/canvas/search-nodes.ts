import type { NodeDescription } from '../../engine/define-node';

/** The nodes that have every word of the query, those with it in their title first. */
export function searchNodes(nodes: readonly NodeDescription[], query: string): NodeDescription[] {
  const wanted = query.trim().toLowerCase();
  const rank = ({ title, type, help }: NodeDescription): number => {
    const name = title.toLowerCase();
    if (name === wanted) return 0;
    if (name.startsWith(wanted)) return 1;
    const places = [name, `${name} ${type}`, `${name} ${type} ${help.toLowerCase()}`];
    const found = places.findIndex((text) => wanted.split(/\s+/).every((word) => text.includes(word)));
    return found < 0 ? Infinity : 2 + found;
  };
  return nodes.filter((node) => rank(node) < Infinity).sort((a, b) => rank(a) - rank(b));
}
