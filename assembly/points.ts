import { add, highs, lows, mul, sub } from './lanes';

/** The box of each `group` points in turn, as min x, y, z, max x, y, z. A group past the last point is inside out. */
export function writeBoxes(points: usize, count: usize, group: usize, groups: usize, out: usize): void {
  const end = points + 24 * count;
  for (; groups > 0; groups--, out += 48) {
    let leastXy = f64x2.splat(Infinity);
    let leastYz = leastXy;
    let mostXy = f64x2.splat(-Infinity);
    let mostYz = mostXy;
    for (const stop = min(end, points + 24 * group); points < stop; points += 24) {
      leastXy = f64x2.pmin(leastXy, v128.load(points));
      mostXy = f64x2.pmax(mostXy, v128.load(points));
      leastYz = f64x2.pmin(leastYz, v128.load(points, 8));
      mostYz = f64x2.pmax(mostYz, v128.load(points, 8));
    }
    v128.store(out, leastXy);
    v128.store(out, leastYz, 8);
    v128.store(out, mostXy, 24);
    v128.store(out, mostYz, 32);
  }
}

/** Sums of x, y, z, xx, xy, xz, yy, yz, zz about a centre. */
export function pointMoments(points: usize, count: usize, x: f64, y: f64, z: f64, out: usize): void {
  const centreXy = f64x2(x, y);
  const centreYz = f64x2(y, z);
  let sumXy = f64x2.splat(0);
  let sumYz = sumXy;
  let timesX = sumXy;
  let timesZ = sumXy;
  let squares = sumXy;
  for (const end = points + 24 * count; points < end; points += 24) {
    const xy = sub(v128.load(points), centreXy);
    const yz = sub(v128.load(points, 8), centreYz);
    sumXy = add(sumXy, xy);
    sumYz = add(sumYz, yz);
    timesX = add(timesX, mul(xy, lows(xy, xy)));
    timesZ = add(timesZ, mul(xy, highs(yz, yz)));
    squares = add(squares, mul(yz, yz));
  }
  v128.store(out, sumXy);
  v128.store(out, sumYz, 8);
  v128.store(out, timesX, 24);
  v128.store(out, lows(timesZ, squares), 40);
  v128.store(out, highs(timesZ, squares), 56);
}
