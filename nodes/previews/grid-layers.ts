import type { Layer } from '../../src/engine/preview';
import type { SurfaceGrid } from '../../src/geometry/height-field/sample-grid';
import { spreadIndices } from '../../src/geometry/points/rearrange';
import type { Projection } from '../../src/geometry/projection/project-grid';
import { placed } from './placing';
import { pointsLayer } from './point-layers';

const MOST_LINES = 130;
const MOST_ARROWS = 20_000;

export function gridLayers({ footprint, columns, rows, points }: SurfaceGrid): Layer[] {
  const step = Math.ceil(Math.max(columns, rows) / MOST_LINES);
  const ends: number[] = [];
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) {
      const at = row * columns + column;
      if (column + step < columns) ends.push(at, at + step);
      if (row + step < rows) ends.push(at, at + step * columns);
    }
  }
  return [{ kind: 'lines', name: 'Grid', colour: '#a78bfa', ...placed(footprint, points, Uint32Array.from(ends)) }];
}

/** An arrow from each grid point to where it lands on the cloud. */
export function projectionLayers({ grid, distances, reached }: Projection): Layer[] {
  const moved = spreadIndices(distances.length, MOST_ARROWS).filter((index) => reached[index]);
  const strokes = new Float64Array(18 * moved.length);
  const tips = new Float64Array(3 * moved.length);
  const cell = grid.footprint.width / grid.columns;
  moved.forEach((index, at) => {
    const [x, y, z] = grid.points.subarray(3 * index, 3 * index + 3);
    const tip = [x, y, z + distances[index]];
    const barb = Math.sign(distances[index]) * Math.min(0.3 * Math.abs(distances[index]), 0.15 * cell);
    const barbs = [-0.4, 0.4].flatMap((side) => [...tip, x + side * barb, y, tip[2] - barb]);
    strokes.set([x, y, z, ...tip, ...barbs], 18 * at);
    tips.set(tip, 3 * at);
  });
  const colour = '#e8513f';
  return [
    ...gridLayers(grid),
    { kind: 'lines', name: 'Projection', colour, ...placed(grid.footprint, strokes) },
    { ...pointsLayer('Projection', grid.footprint, tips).layer, colour },
  ];
}
