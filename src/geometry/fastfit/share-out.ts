const CELLS_PER_TASK = 6144;
/** Starting on a box costs about as much as this many cells. */
const BOX_COST = 100;

/** [chunks + 1]: the first of these boxes of cells ([count × 4]) in each share of the work. */
export function shareOut(boxes: Int32Array): Int32Array {
  const tasks = [0];
  for (let at = 0, work = 0; at < boxes.length; at += 4) {
    work += (boxes[at + 1] - boxes[at]) * (boxes[at + 3] - boxes[at + 2]) + BOX_COST;
    if (work < CELLS_PER_TASK && at + 4 < boxes.length) continue;
    tasks.push(at / 4 + 1);
    work = 0;
  }
  return Int32Array.from(tasks);
}
