import { sharedBuffer } from '../../base/shared-arrays';
import type { Box } from '../points/point-cloud';
import { simd, type Scratch } from '../simd/simd';
import { subtract } from '../vector';

/** A Hilbert curve through a box. A point's key is its cell's place on it. */
export interface Curve {
  readonly axes: 2 | 3;
  /** Keys are below 2 to this power. */
  readonly bits: number;
  /** As in assembly/hilbert.ts. */
  readonly frame: Float64Array;
  readonly isTall: boolean;
  readonly table: Uint16Array;
}

/** The curve is followed through four halvings of each axis per table look-up in 2D, and three in 3D. */
const STEP_BITS = { 2: 4, 3: 3 } as const;
const PLANE_CELLS = 4096;
const SPACE_CELLS = 512;
const MOST_TILES = 256;

/** How many squares, roughly, make up a rectangle. */
export function tilesAlong(width: number, depth: number): number {
  return Math.round(Math.max(width, depth) / Math.min(width, depth));
}

/** In the plane there is a row of square tiles along the longer side, each curve ending where the next begins. */
export function curveThrough({ min, max }: Box, axes: 2 | 3): Curve {
  const [width, depth, height] = subtract(max, min);
  const tiles = Math.min(MOST_TILES, tilesAlong(width, depth) || 1);
  const isTall = depth > width;
  const sizes = axes === 2 ? [width, depth, 0] : Array<number>(3).fill(Math.max(width, depth, height));
  const cells = sizes.map((_, axis) => (axes === 3 ? SPACE_CELLS : PLANE_CELLS * (axis === +isTall ? tiles : 1)));
  const scales = sizes.map((size, axis) => (size > 1e-290 ? cells[axis] / size : 0));
  const frame = Float64Array.of(...min, ...scales, ...cells.map((count) => count - 1));
  const bits = axes === 2 ? 2 * Math.log2(PLANE_CELLS) + Math.ceil(Math.log2(tiles)) : 3 * Math.log2(SPACE_CELLS);
  return { axes, bits, frame, isTall, table: curveTable(axes) };
}

/** `points` is where `count` of them are in `scratch`. */
export function keysOf(scratch: Scratch, points: number, count: number, curve: Curve): Uint32Array {
  const [frame, table, keys] = [scratch.copy(curve.frame), scratch.copy(curve.table), scratch.uint32(count)];
  if (curve.axes === 2) simd.planeKeys(points, count, frame, table, Number(curve.isTall), keys.byteOffset);
  else simd.spaceKeys(points, count, frame, table, keys.byteOffset);
  return keys;
}

const tables = new Map<number, Uint16Array>();

/**
 * From a state and a cell (its axes' bits side by side) to the next state and the cell's place on the curve, packed
 * alike. A state is the corner where the curve enters a cell and the axis along which it leaves.
 */
function curveTable(axes: 2 | 3): Uint16Array {
  const known = tables.get(axes);
  if (known) return known;
  const bits = STEP_BITS[axes];
  const cells = 1 << (axes * bits);
  const halving = halvingTable(axes);
  const table = new Uint16Array(sharedBuffer(2 * (axes << axes) * cells));
  for (let cell = 0; cell < cells; cell++) {
    const corners = [];
    for (let bit = bits - 1; bit >= 0; bit--) {
      corners.push(((cell >> bit) & 1) | ((cell >> (bits + bit - 1)) & 2) | ((cell >> (2 * bits + bit - 2)) & 4));
    }
    for (let from = 0; from < axes << axes; from++) {
      let state = from;
      let place = 0;
      for (let depth = 0; depth < bits; depth++) {
        const step = halving[(state << axes) | corners[depth]];
        state = step >> axes;
        place = (place << axes) | (step & ((1 << axes) - 1));
      }
      table[from * cells + cell] = state * cells + place;
    }
  }
  tables.set(axes, table);
  return table;
}

/** The same for one halving. */
function halvingTable(axes: 2 | 3): Uint8Array {
  const corners = 1 << axes;
  const gray = (n: number): number => n ^ (n >> 1);
  const rotateLeft = (n: number, by: number): number => ((n << by) | (n >> (axes - by))) & (corners - 1);
  const trailingOnes = (n: number): number => 31 - Math.clz32(~n & (n + 1));
  const table = new Uint8Array(corners * axes * corners);
  for (let state = 0; state < corners * axes; state++) {
    const entry = state % corners;
    const turn = (Math.floor(state / corners) + 1) % axes;
    for (let step = 0; step < corners; step++) {
      const childEntry = entry ^ rotateLeft(step && gray((step - 1) & ~1), turn);
      const childAxis = (turn + (step && trailingOnes((step - 1) | 1))) % axes;
      table[state * corners + (rotateLeft(gray(step), turn) ^ entry)] =
        (childAxis * corners + childEntry) * corners + step;
    }
  }
  return table;
}
