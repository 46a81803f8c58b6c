import type { Vec3 } from '../vector';

export const LENGTH_UNITS = ['um', 'mm', 'cm', 'm', 'km', 'in', 'ft', 'us-ft'] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

export const METRES_PER_UNIT: Readonly<Record<LengthUnit, number>> = {
  um: 1e-6,
  mm: 1e-3,
  cm: 1e-2,
  m: 1,
  km: 1000,
  in: 0.0254,
  ft: 0.3048,
  'us-ft': 1200 / 3937,
};

export interface CoordinateSystem {
  readonly name?: string;
  /** The code of the horizontal system. */
  readonly epsg?: number;
  readonly wkt?: string;
}

/** What the coordinates mean, as far as the file states it. */
export interface Georeference {
  /** The unit of x and y, and of z unless `verticalUnit` is set. */
  readonly unit?: LengthUnit | 'degree';
  /** Set only where it differs from `unit`. */
  readonly verticalUnit?: LengthUnit;
  readonly crs?: CoordinateSystem;
}

/** The raster that an organized scan came from. */
export interface ScanGrid {
  /** `heights`: an elevation raster. `depth`: a camera frame, z along the view. `range`: any other scanner's raster. */
  readonly kind: 'heights' | 'depth' | 'range' | 'picture';
  readonly width: number;
  readonly height: number;
  /** Heights that look like a depth camera's readings. */
  readonly mayBeDepth?: boolean;
  /** [count]: each point's row × width + column. Cells without a valid point do not appear. */
  readonly cells: Uint32Array;
}

export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** Valid points only: every coordinate is finite. All arrays are over shared memory and are never changed. */
export interface PointCloud {
  readonly count: number;
  /** A round point near the scan. A point's own coordinates are `origin` plus its position. */
  readonly origin: Vec3;
  /** [count × 3] */
  readonly positions: Float64Array;
  /** Of `positions`, so relative to `origin`. */
  readonly box: Box;
  /** [count × 3], 0 to 255 */
  readonly colors?: Uint8Array;
  /** [count], the ASPRS class */
  readonly classes?: Uint8Array;
  readonly grid?: ScanGrid;
  readonly georeference: Georeference;
  /** The name of the generated surface that the points were drawn from, while they have not been moved. */
  readonly truth?: string;
}
