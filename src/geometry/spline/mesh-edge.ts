import type { Elements } from './elements';

/**
 * Whether a side of an element (0 to 3: u0, u1, v0, v1) is an edge of the mesh, and not just the extension of a
 * T-junction. An edge has a function's middle knot at both of its ends.
 */
export function isMeshEdge({ basis, boxes, starts, functions }: Elements, element: number, side: number): boolean {
  if (basis.kind === 'bspline') return true;
  const [across, along] = side < 2 ? [basis.knotsU, basis.knotsV] : [basis.knotsV, basis.knotsU];
  const ends = 4 * element + (side < 2 ? 2 : 0);
  const middle = (boxes[ends] + boxes[ends + 1]) / 2;
  let [hasStart, hasEnd] = [false, false];
  for (let entry = starts[element]; entry < starts[element + 1]; entry++) {
    const at = 5 * functions[entry];
    if (across[at + 2] !== boxes[4 * element + side]) continue;
    hasStart ||= along[at + 2] < middle && middle < along[at + 3];
    hasEnd ||= along[at + 1] < middle && middle < along[at + 2];
  }
  return hasStart && hasEnd;
}
