import type { PointCloud } from '../../geometry/points/point-cloud';
import { pieces } from './pieces';

/** Rows of x, y and z with spaces between them and no header, which every program reads. */
export function writeXyz({ count, origin, positions }: PointCloud): Iterable<string> {
  const cell = (point: number, axis: number): string => decimal(origin[axis] + positions[3 * point + axis]);
  return pieces(count, (start, end) => {
    let text = '';
    for (let point = start; point < end; point++) text += `${cell(point, 0)} ${cell(point, 1)} ${cell(point, 2)}\n`;
    return text;
  });
}

/** Fifteen digits at most, so that a LAS file's 636001.76 does not come out as 636001.7600000001. */
function decimal(value: number): string {
  const shortest = String(value);
  return shortest.length <= 16 ? shortest : String(Number(value.toPrecision(15)));
}
