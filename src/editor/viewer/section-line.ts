import type { LinesLayer, MeshLayer } from '../../engine/preview';

/** Where a mesh meets the plane at `level` (in the scan's coordinates) across `axis`. */
export function sectionLine({ origin, positions, indices }: MeshLayer, axis: number, level: number): LinesLayer {
  const ends: number[] = [];
  const local = level - origin[axis];
  for (let at = 0; at < indices.length; at += 3) {
    for (let side = 0; side < 3; side++) {
      const p = 3 * indices[at + side];
      const q = 3 * indices[at + ((side + 1) % 3)];
      const from = positions[p + axis] - local;
      const to = positions[q + axis] - local;
      if (from < 0 === to < 0) continue;
      for (let k = 0; k < 3; k++)
        ends.push(positions[p + k] + ((positions[q + k] - positions[p + k]) * from) / (from - to));
    }
  }
  return { kind: 'lines', name: 'Section', colour: '#f0562d', origin, positions: Float32Array.from(ends) };
}
