import { counted, formatCount } from '../../src/base/text';
import type { PointCloud } from '../../src/geometry/points/point-cloud';

export function keptSummary(kept: PointCloud, all: PointCloud): string {
  return `${formatCount(kept.count)} of ${counted(all.count, 'point')}`;
}
