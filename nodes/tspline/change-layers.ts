import type { Layer } from '../../src/engine/preview';
import { quantileInPlace } from '../../src/geometry/algebra/quantile';
import type { ChangeMap } from '../../src/geometry/change/compare-scans';
import { placed } from '../previews/placing';

const MOST_VERTICES_ACROSS = 512;

/** Near the largest change, so that a small slide in a wide scan does not drown in full colour. */
export function colourLimit({ values }: ChangeMap): number {
  const sizes = values.filter((value) => Math.abs(value) > 0).map(Math.abs);
  return sizes.length > 0 ? quantileInPlace(sizes, 0.998) : 1;
}

/** The later surface where both scans have data, coloured by the change. */
export function changeLayers(map: ChangeMap): Layer[] {
  const { columns, rows, footprint, heights } = map;
  const step = Math.ceil(Math.max(columns, rows) / MOST_VERTICES_ACROSS);
  const across = Math.ceil(columns / step);
  const [points, values, indices]: number[][] = [[], [], []];
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) {
      const cell = row * columns + column;
      points.push((footprint.width * (column + 0.5)) / columns, (footprint.depth * (row + 0.5)) / rows, heights[cell]);
      const at = values.push(map.values[cell]) - 1;
      const [a, b, c] = [at - across - 1, at - across, at - 1];
      const isCovered = row > 0 && column > 0 && !Number.isNaN(values[a] + values[b] + values[c] + values[at]);
      if (isCovered) indices.push(a, b, at, a, at, c);
    }
  }
  const field = { label: 'Height change', values: Float32Array.from(values), limit: colourLimit(map) };
  return [{ kind: 'mesh', name: 'Change', ...placed(footprint, points), indices: Uint32Array.from(indices), field }];
}
