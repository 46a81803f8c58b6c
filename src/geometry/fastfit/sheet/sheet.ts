import type { Footprint } from '../../height-field/footprint';
import type { Georeference, ScanGrid } from '../../points/point-cloud';
import type { Rectangle } from '../../spline/spline';

/**
 * Points sorted into the cells of a raster, row by row. An organized scan has at most one in each cell, at its centre.
 * Places on it are in cells, from 0 to `columns` and `rows`. Both arrays are shared.
 */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  /** [cells + 1]: each cell's first point. */
  readonly starts: Uint32Array;
  /** [count × 3]. For a picture: red, green and blue. */
  readonly points: Float64Array;
  /** How many points a cell has on average, where there are no holes. */
  readonly density: number;
  /** Only for scattered points, whose places are their x and y times these. */
  readonly scale?: readonly [number, number];
}

/** A length that may grow with the depth: `base` + `growth` × (z - `knee`)². */
export interface Limit {
  readonly base: number;
  readonly growth: number;
  readonly knee: number;
}

/** A scan, or a segment of one, in which every point has its parameters. */
export interface Sheet extends Raster {
  readonly kind: ScanGrid['kind'] | 'scattered';
  /** u and v are a place plus this. */
  readonly offset: readonly [number, number];
  /** What `points` are local to. */
  readonly frame: Pick<Footprint, 'origin' | 'axes'>;
  /** The standard deviation of the points about a smooth surface; in a depth frame, at one metre. */
  readonly noise: number;
  /** Only for a depth frame: one metre in the scan's unit. */
  readonly metre?: number;
  /** [count × 3]: the points that no surface is fitted to. */
  readonly leftOut: Float64Array;
  readonly georeference: Georeference;
}

/** The first column, the one after the last, the first row, and the one after the last. */
export type Cells = readonly [a0: number, a1: number, b0: number, b1: number];

export const pointCount = ({ points }: Raster): number => points.length / 3;

export const rasterOf = ({ columns, rows, starts, points, density, scale }: Raster): Raster => ({
  columns,
  rows,
  starts,
  points,
  density,
  scale,
});

export const cellsAt = (boxes: ArrayLike<number>, index: number): Cells => [
  boxes[4 * index],
  boxes[4 * index + 1],
  boxes[4 * index + 2],
  boxes[4 * index + 3],
];

export function countIn({ columns, starts }: Raster, cells: Cells): number {
  let count = 0;
  for (let row = cells[2]; row < cells[3]; row++) {
    count += starts[row * columns + cells[1]] - starts[row * columns + cells[0]];
  }
  return count;
}

/** An organized scan's domain ends at its outermost points, half a cell inside the raster. */
export function domainOf({ columns, rows, scale, offset: [u, v] }: Sheet): Rectangle {
  const [insetU, insetV] = [columns, rows].map((cells) => (scale || cells === 1 ? 0 : 0.5));
  return [u + insetU, u + columns - insetU, v + insetV, v + rows - insetV];
}

export function limitAt({ base, growth, knee }: Limit, z: number): number {
  return base + growth * (z - knee) * (z - knee);
}

export const fixedLimit = (base: number): Limit => ({ base, growth: 0, knee: 0 });

/** Kinect's noise, in metres (Nguyen, Izadi and Lovell 2012). */
export const CAMERA_NOISE: Limit = { base: 0.0012, growth: 0.0019, knee: 0.4 };

/** `length` at one metre, growing like a depth camera's noise. Outside depth frames it is fixed. */
export function depthLimit({ metre, frame }: Pick<Sheet, 'metre' | 'frame'>, length: number): Limit {
  if (metre === undefined) return fixedLimit(length);
  const times = length / limitAt(CAMERA_NOISE, 1);
  const { base, growth, knee } = CAMERA_NOISE;
  return { base: times * base, growth: (times * growth) / metre ** 2, knee: knee * metre - frame.origin[2] };
}

/** Where a picture's pixels are shown: upright, in the plane z = 0. */
export function flatPixels({ columns, rows, starts, points: colours }: Sheet): Float64Array {
  const points = new Float64Array(colours.length);
  for (let cell = 0; cell < columns * rows; cell++) {
    if (starts[cell + 1] === starts[cell]) continue;
    points[3 * starts[cell]] = cell % columns;
    points[3 * starts[cell] + 1] = rows - 1 - Math.floor(cell / columns);
  }
  return points;
}
