import type { Parallel } from '../../base/parallel';
import type { PointCloud } from '../points/point-cloud';

export interface SampleOptions {
  /** About how many. Absent: what suits the sample. */
  readonly points?: number;
  readonly seed?: number;
}

export type SampleGenerator = (options: SampleOptions, parallel: Parallel) => Promise<PointCloud>;
