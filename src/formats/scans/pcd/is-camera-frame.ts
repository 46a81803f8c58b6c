import { spreadIndices } from '../../../geometry/points/rearrange';

const PROBES = 2000;
/** Lens distortion leaves a little of a camera's frame unexplained; a spinning scanner's leaves far more. */
const LEAST_CORRELATION = 0.995;

/** Whether a raster of points is what a pinhole camera sees along z: x ÷ z follows the column, and y ÷ z the row. */
export function isCameraFrame(positions: Float64Array, width: number): boolean {
  const cells = [...spreadIndices(positions.length / 3, PROBES)].filter((cell) => Number.isFinite(positions[3 * cell]));
  const isAhead = cells.every((cell) => positions[3 * cell + 2] > 0);
  const follows = (axis: number, pixel: (cell: number) => number): boolean => {
    const slopes = cells.map((cell) => positions[3 * cell + axis] / positions[3 * cell + 2]);
    return Math.abs(correlation(cells.map(pixel), slopes)) > LEAST_CORRELATION;
  };
  return isAhead && follows(0, (cell) => cell % width) && follows(1, (cell) => Math.floor(cell / width));
}

function correlation(first: number[], second: number[]): number {
  const [a, b] = [first, second].map((values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  });
  return a.reduce((sum, value, i) => sum + value * b[i], 0) / (Math.hypot(...a) * Math.hypot(...b));
}
