/** Where samples lie in a spline's domain. Those outside it count as on its edge. */
export interface Places {
  /** [count × 2]: u, v. Shared, like the other arrays, or every thread gets a copy. */
  readonly parameters: Float64Array;
  /** Numbers from one sample to the next, where that is not 2. */
  readonly parameterStride?: number;
  /** u and v are the given parameters times these. */
  readonly scale?: readonly [number, number];
}

export interface Samples extends Places {
  /** [count × channels] */
  readonly values: Float64Array | Float32Array | Uint8Array;
  readonly channels: number;
  /** Numbers from one sample to the next, where that is not `channels`. */
  readonly valueStride?: number;
  /** [count], none below 0. Each multiplies its sample's squared residual; the default is 1. */
  readonly weights?: Float64Array | Float32Array;
}

export function sampleCount({ parameters, parameterStride = 2 }: Places): number {
  return parameters.length / parameterStride;
}

/** Local points ([count × 3]) as heights over the unit square. */
export function heightSamples(points: Float64Array, { width, depth }: { width: number; depth: number }): Samples {
  const scale = [1 / width, 1 / depth] as const;
  return { parameters: points, parameterStride: 3, scale, values: points.subarray(2), valueStride: 3, channels: 1 };
}
