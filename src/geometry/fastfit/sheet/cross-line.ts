import type { Raster } from './sheet';

/** How many cells from a line its boundary points may be. */
export const REACH = 24;
/** A rise is part of a slope where the ground on both sides of it climbs at least this share as steeply. */
const STEEPNESS = 0.3;

/** The first cell with a point, going `way` (1 or -1) along `axis` for at most `cells`, from the one after `cell`; or -1. */
export function nextFilled(raster: Raster, cell: number, axis: number, way: number, cells = REACH): number {
  const { columns, rows, starts } = raster;
  const place = axis ? (cell / columns) | 0 : cell % columns;
  const room = way < 0 ? place : (axis ? rows : columns) - 1 - place;
  const stride = axis ? way * columns : way;
  for (let left = Math.min(room, cells, REACH); left > 0; left--) {
    cell += stride;
    if (starts[cell + 1] > starts[cell]) return cell;
  }
  return -1;
}

/** Whether the rise from one filled cell to the next along `axis` only carries on what the cells around them do. */
export function isSlope(raster: Raster, behind: number, ahead: number, axis: number): boolean {
  const { starts, points } = raster;
  const p = 3 * starts[behind];
  const q = 3 * starts[ahead];
  // Along the rise, for each step of the cells' index.
  const rate = (from: number, to: number): number => {
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      sum += (points[3 * starts[to] + k] - points[3 * starts[from] + k]) * (points[q + k] - points[p + k]);
    }
    return sum / (to - from);
  };
  const before = nextFilled(raster, behind, axis, -1);
  const after = nextFilled(raster, ahead, axis, 1);
  const outer = Math.min(before < 0 ? Infinity : rate(before, behind), after < 0 ? Infinity : rate(ahead, after));
  return outer < Infinity && outer > STEEPNESS * rate(behind, ahead);
}
