import type { Parallel } from '../../src/base/parallel';
import type { Layer } from '../../src/engine/preview';
import { writeHeights } from '../../src/geometry/height-field/height-surface';
import type { MarkedCells } from '../../src/geometry/tspline/mark-cells';
import { boxOf } from '../../src/geometry/tspline/mesh/t-mesh';
import { placed } from '../previews/placing';
import { surfaceLayers } from '../previews/surface-layers';

const STEPS_ACROSS = 256;
/** A cell's two diagonals, as its corners' places in a `Rectangle`. */
const DIAGONALS = [
  [0, 2, 1, 3],
  [0, 3, 1, 2],
];

/** The surface with its mesh, and a cross over each marked cell. */
export async function markedLayers({ surface, cells }: MarkedCells, parallel: Parallel): Promise<Layer[]> {
  const { footprint, tspline } = surface;
  const ends: number[] = [];
  for (const cell of cells) {
    const box = boxOf(tspline.mesh, cell);
    const steps = Math.ceil(STEPS_ACROSS * Math.max(box[1] - box[0], box[3] - box[2]));
    for (const [u0, v0, u1, v1] of DIAGONALS) {
      for (let end = 1; end <= 2 * steps; end++) {
        const share = (end >> 1) / steps;
        const [u, v] = [box[u0] + share * (box[u1] - box[u0]), box[v0] + share * (box[v1] - box[v0])];
        ends.push(u * footprint.width, v * footprint.depth, 0);
      }
    }
  }
  const points = Float64Array.from(ends);
  const heights = new Float64Array(points.length / 3);
  writeHeights(surface, points, 0, heights.length, heights);
  heights.forEach((height, i) => (points[3 * i + 2] = height));
  const layers = await surfaceLayers(surface, parallel);
  if (cells.length === 0) return layers;
  return [...layers, { kind: 'lines', name: 'Marked cells', colour: '#ef4444', ...placed(footprint, points) }];
}
