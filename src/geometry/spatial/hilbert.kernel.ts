import { chunkRange, defineKernel } from '../../base/parallel';
import type { Box } from '../points/point-cloud';

/** The curve is followed through four halvings of each axis per table look-up in 2D, and three in 3D. */
const STEP_BITS = { 2: 4, 3: 3 } as const;
export const PLANE_KEY_BITS = 24;
export const SPACE_KEY_BITS = 27;

const tables = new Map<number, Uint16Array>();

/**
 * From a state and a cell (its axes' bits side by side) to the next state and the cell's place on the curve, packed
 * alike. A state is the corner where the curve enters a cell and the axis along which it leaves.
 */
function curveTable(axes: 2 | 3): Uint16Array {
  const known = tables.get(axes);
  if (known) return known;
  const bits = STEP_BITS[axes];
  const corners = 1 << axes;
  const cells = 1 << (axes * bits);
  const gray = (n: number): number => n ^ (n >> 1);
  const rotateLeft = (n: number, by: number): number => ((n << by) | (n >> (axes - by))) & (corners - 1);
  const trailingOnes = (n: number): number => 31 - Math.clz32(~n & (n + 1));
  const table = new Uint16Array(corners * axes * cells);
  const descend = (from: number, depth: number, state: number, cell: number, place: number): void => {
    if (depth === bits) {
      table[from * cells + cell] = state * cells + place;
      return;
    }
    const entry = state % corners;
    const turn = (Math.floor(state / corners) + 1) % axes;
    for (let step = 0; step < corners; step++) {
      const corner = rotateLeft(gray(step), turn) ^ entry;
      let child = cell << 1;
      for (let axis = 0; axis < axes; axis++) child |= ((corner >> axis) & 1) << (axis * bits);
      const childEntry = entry ^ rotateLeft(step && gray((step - 1) & ~1), turn);
      const childAxis = (turn + (step && trailingOnes((step - 1) | 1))) % axes;
      descend(from, depth + 1, childAxis * corners + childEntry, child, place * corners + step);
    }
  };
  for (let state = 0; state < corners * axes; state++) descend(state, 0, state, 0, 0);
  tables.set(axes, table);
  return table;
}

interface KeyArgs {
  readonly positions: Float64Array;
  readonly box: Box;
  readonly keys: Uint32Array;
}

const cellsPerLength = (cells: number, size: number): number => (size > 0 ? cells / size : 0);

/** One curve per tile, the tiles in a row along the box's longer side, each curve ending where the next begins. */
export const planeKeysKernel = defineKernel<KeyArgs & { tiles: number }>(
  'spatial/plane-keys',
  ({ positions, box: { min, max }, tiles, keys }, chunk) => {
    const table = curveTable(2);
    const long = max[0] - min[0] >= max[1] - min[1] ? 0 : 1;
    const short = 1 - long;
    const [longMin, shortMin, lastLong] = [min[long], min[short], 4096 * tiles - 1];
    const longScale = cellsPerLength(4096 * tiles, max[long] - longMin);
    const shortScale = cellsPerLength(4096, max[short] - shortMin);
    const [start, end] = chunkRange(chunk, keys.length);
    for (let i = start; i < end; i++) {
      const a = Math.min(lastLong, ((positions[3 * i + long] - longMin) * longScale) | 0);
      const b = Math.min(4095, ((positions[3 * i + short] - shortMin) * shortScale) | 0);
      let key = a >> 12;
      let step = 0;
      for (let shift = 8; shift >= 0; shift -= 4) {
        step = table[(step & ~255) | (((a >> shift) & 15) << 4) | ((b >> shift) & 15)];
        key = (key << 8) | (step & 255);
      }
      keys[i] = key;
    }
  },
);

export const spaceKeysKernel = defineKernel<KeyArgs>(
  'spatial/space-keys',
  ({ positions, box: { min, max }, keys }, chunk) => {
    const table = curveTable(3);
    const scale = cellsPerLength(511.999, Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]));
    const [start, end] = chunkRange(chunk, keys.length);
    for (let i = start; i < end; i++) {
      const x = ((positions[3 * i] - min[0]) * scale) | 0;
      const y = ((positions[3 * i + 1] - min[1]) * scale) | 0;
      const z = ((positions[3 * i + 2] - min[2]) * scale) | 0;
      let key = 0;
      let step = 0;
      for (let shift = 6; shift >= 0; shift -= 3) {
        step = table[(step & ~511) | (((x >> shift) & 7) << 6) | (((y >> shift) & 7) << 3) | ((z >> shift) & 7)];
        key = (key << 9) | (step & 511);
      }
      keys[i] = key;
    }
  },
);
