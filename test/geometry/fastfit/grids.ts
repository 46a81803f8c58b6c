import { serial } from '../../../src/base/parallel';
import { sharedCopy } from '../../../src/base/shared-arrays';
import { makeCloud } from '../../../src/geometry/points/make-cloud';

/** An organized scan. `point` gives a cell's height, its whole point, or nothing for a hole. */
export function gridCloud(width, height, point, kind = 'heights') {
  const [positions, cells] = [[], []];
  for (let cell = 0; cell < width * height; cell++) {
    const [column, row] = [cell % width, Math.floor(cell / width)];
    const value = point(column, row);
    if (value === undefined) continue;
    positions.push(...(typeof value === 'number' ? [column, row, value] : value));
    cells.push(cell);
  }
  return makeCloud(sharedCopy(positions), { grid: { kind, width, height, cells: Uint32Array.from(cells) } }, serial);
}

/** [count × 4]: a square of cells, cut again and again at random lines. */
export function randomBoxes(random, side, cuts) {
  const boxes = [[0, side, 0, side]];
  for (let cut = 0; cut < cuts; cut++) {
    const box = boxes[Math.floor(random.uniform() * boxes.length)];
    const at = random.uniform() < 0.5 ? 0 : 2;
    if (box[at + 1] - box[at] < 2) continue;
    const other = [...box];
    box[at + 1] = other[at] = box[at] + 1 + Math.floor(random.uniform() * (box[at + 1] - box[at] - 1));
    boxes.push(other);
  }
  return Int32Array.from(boxes.flat());
}

export function tensorBoxes(across, down) {
  const spans = (lines) => lines.slice(1).map((line, k) => [lines[k], line]);
  return Int32Array.from(spans(down).flatMap((rows) => spans(across).flatMap((columns) => [...columns, ...rows])));
}

export const rmsOf = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
export const largestOf = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
