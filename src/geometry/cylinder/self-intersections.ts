import { inChunks, type Parallel } from '../../base/parallel';
import { cornersOf, distanceBetween } from './tube-grid';
import type { Poles, TubeGrid } from './tube-spline';

/** Crossings this near a triangle's border are rounding between neighbours, or sheets that only touch. */
const MARGIN = 1e-7;

/** Per cell of the grid ([rows - 1 × columns]), 1 where it passes through a cell that it shares no corner with. */
export async function crossingCells(grid: TubeGrid, poles: Poles, parallel: Parallel): Promise<Uint8Array> {
  const { columns, rows, points } = grid;
  const crossing = new Uint8Array(columns * (rows - 1));
  const { boxes, links } = cellTree(grid);
  const isAtPole = (row: number): boolean => (row === 0 && poles[0]) || (row === rows - 2 && poles[1]);
  const compareCells = (a: number, b: number): void => {
    const rowA = Math.floor(a / columns);
    const rowB = Math.floor(b / columns);
    const apart = Math.abs((a % columns) - (b % columns));
    const isNextTo = Math.abs(rowA - rowB) <= 1 && (apart <= 1 || apart === columns - 1);
    if (isNextTo || (rowA === rowB && isAtPole(rowA))) return;
    const first = cornersOf(columns, a);
    const second = cornersOf(columns, b);
    if (pierces(points, first, second) || pierces(points, second, first)) crossing[a] = crossing[b] = 1;
  };
  const compare = (a: number, b: number): void => {
    for (let k = 0; k < 3; k++) {
      if (boxes[6 * a + k] > boxes[6 * b + k + 3] || boxes[6 * b + k] > boxes[6 * a + k + 3]) return;
    }
    if (links[a] > 0) {
      compare(b, a + 1);
      compare(b, links[a]);
    } else if (links[b] > 0) compare(b, a);
    else compareCells(-links[a], -links[b]);
  };
  const compareHalves = (first: number, end: number): void => {
    for (let node = first; node < end; node++) if (links[node] > 0) compare(node + 1, links[node]);
  };
  await inChunks(parallel, links.length, compareHalves, 1024);
  return crossing;
}

/** Boxes around ever smaller blocks of cells. A node's halves are the next node and its link; a leaf links to minus its cell. */
function cellTree({ columns, rows, points }: TubeGrid): { boxes: Float64Array; links: Int32Array } {
  const links = new Int32Array(2 * columns * (rows - 1) - 1);
  const boxes = new Float64Array(6 * links.length);
  let nodes = 0;
  const add = (cell: number, width: number, height: number): number => {
    const node = nodes++;
    if (width * height === 1) {
      const [a, b, c, d] = cornersOf(columns, cell);
      for (let k = 0; k < 3; k++) {
        boxes[6 * node + k] = Math.min(points[a + k], points[b + k], points[c + k], points[d + k]);
        boxes[6 * node + k + 3] = Math.max(points[a + k], points[b + k], points[c + k], points[d + k]);
      }
      links[node] = -cell;
      return node;
    }
    const half = Math.max(width, height) >> 1;
    const low = width > height ? add(cell, half, height) : add(cell, width, half);
    const high =
      width > height ? add(cell + half, width - half, height) : add(cell + half * columns, width, height - half);
    for (let k = 0; k < 3; k++) {
      boxes[6 * node + k] = Math.min(boxes[6 * low + k], boxes[6 * high + k]);
      boxes[6 * node + k + 3] = Math.max(boxes[6 * low + k + 3], boxes[6 * high + k + 3]);
    }
    links[node] = high;
    return node;
  };
  add(0, columns, rows - 1);
  return { boxes, links };
}

/** Whether a side of one cell passes through one of the other's two triangles. */
function pierces(points: Float64Array, sides: number[], [a, b, c, d]: number[]): boolean {
  for (let k = 0; k < 4; k++) {
    const from = sides[k];
    const to = sides[(k + 1) & 3];
    if (passesThrough(points, from, to, a, b, c) || passesThrough(points, from, to, a, c, d)) return true;
  }
  return false;
}

function passesThrough(points: Float64Array, from: number, to: number, a: number, b: number, c: number): boolean {
  const before = volume(points, from, a, b, c);
  const after = volume(points, to, a, b, c);
  if (Math.sign(before) * Math.sign(after) >= 0) return false;
  const whole = before - after;
  const reach = distanceBetween(points, from / 3, a / 3);
  if (Math.abs(whole) <= MARGIN * reach ** 3) return false;
  return (
    volume(points, from, to, a, b) / whole > MARGIN &&
    volume(points, from, to, b, c) / whole > MARGIN &&
    volume(points, from, to, c, a) / whole > MARGIN
  );
}

function volume(points: Float64Array, apex: number, a: number, b: number, c: number): number {
  const x = points[apex];
  const y = points[apex + 1];
  const z = points[apex + 2];
  return (
    (points[a] - x) * ((points[b + 1] - y) * (points[c + 2] - z) - (points[b + 2] - z) * (points[c + 1] - y)) +
    (points[a + 1] - y) * ((points[b + 2] - z) * (points[c] - x) - (points[b] - x) * (points[c + 2] - z)) +
    (points[a + 2] - z) * ((points[b] - x) * (points[c + 1] - y) - (points[b + 1] - y) * (points[c] - x))
  );
}
