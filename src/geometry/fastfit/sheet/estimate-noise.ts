import { median } from '../../algebra/quantile';
import { spreadIndices } from '../../points/rearrange';
import { PatchFit } from '../split/patch-fit';
import { countIn, limitAt, pointCount, type Cells, type Limit, type Raster } from './sheet';

const PROBES = 128;
const PROBE_POINTS = 49;
const MOST_PROBE_POINTS = 20_000;

/** The usual scatter of points about small Bézier patches, in multiples of `unit`. 0 where there are too few to tell. */
export function estimateNoise(raster: Raster, unit: Limit): number {
  if (pointCount(raster) < PROBE_POINTS) return 0;
  const patch = new PatchFit(raster);
  const scatters: number[] = [];
  for (const point of spreadIndices(pointCount(raster), PROBES)) {
    const cells = cellsAround(raster, point);
    if (countIn(raster, cells) > MOST_PROBE_POINTS) continue;
    patch.fit(cells, 1);
    patch.measure(1, unit, Infinity);
    scatters.push(Math.sqrt(patch.squares / (patch.count - 16)) / limitAt(unit, raster.points[3 * point + 2]));
  }
  return scatters.length > 0 ? median(scatters) : 0;
}

function cellsAround(raster: Raster, point: number): Cells {
  const { columns, rows, starts } = raster;
  let cell = 0;
  for (let last = columns * rows - 1; cell < last;) {
    const middle = (cell + last + 1) >>> 1;
    if (starts[middle] <= point) cell = middle;
    else last = middle - 1;
  }
  const [column, row] = [cell % columns, Math.floor(cell / columns)];
  for (let reach = 0; ; reach += 1 + (reach >> 2)) {
    const [a1, b1] = [Math.min(columns, column + reach + 1), Math.min(rows, row + reach + 1)];
    const cells: Cells = [Math.max(0, column - reach), a1, Math.max(0, row - reach), b1];
    if (countIn(raster, cells) >= PROBE_POINTS) return cells;
  }
}
