import type { Vec3 } from '../geometry/vector';

interface Placed {
  /** Layers of one name are shown and hidden together. */
  readonly name: string;
  /** Positions are float32, and so relative to this point near them, or millimetres would be lost. */
  readonly origin: Vec3;
  /** [count × 3] */
  readonly positions: Float32Array;
  /** A CSS hex colour. Absent: the viewer's own choice. */
  readonly colour?: string;
  /** [count × 3], 0 to 255 */
  readonly colors?: Uint8Array;
  readonly field?: Field;
  /** Absent: the viewer takes it from another layer, or else takes `ground`. */
  readonly stance?: Stance;
}

/**
 * How a scan is first shown. `ground`: z up, from above at a slant. `upright`: y up, from the front.
 * `camera`: y down, looking along z. `picture`: flat, from straight above.
 */
export type Stance = 'ground' | 'upright' | 'camera' | 'picture';

/** A signed quantity to colour by, one value per position. NaN where there is none. */
export interface Field {
  readonly label: string;
  readonly values: Float32Array;
  /** The colour scale runs from minus this to plus this. */
  readonly limit: number;
  readonly tolerance?: number;
}

export interface PointsLayer extends Placed {
  readonly kind: 'points';
  /** How many there were before thinning. */
  readonly total: number;
}

export interface MeshLayer extends Placed {
  readonly kind: 'mesh';
  /** [triangles × 3] */
  readonly indices: Uint32Array;
  readonly normals?: Float32Array;
  /** Mean curvature per vertex. */
  readonly curvature?: Float32Array;
}

/** Each two positions are one segment. */
export interface LinesLayer extends Placed {
  readonly kind: 'lines';
}

/** A display-sized picture of a value. */
export type Layer = PointsLayer | MeshLayer | LinesLayer;
