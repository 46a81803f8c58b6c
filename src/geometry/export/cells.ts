import type { Parallel } from '../../base/parallel';
import type { Elements } from '../spline/elements';
import type { DataMask } from './data-mask';
import type { Axis } from './nurbs';

/** A rectangle of parameters within one element. */
export type CellVisitor<T> = (element: number, u0: number, u1: number, v0: number, v1: number) => T;

/** Tiles what has data. `split` tells which way a cell is to be halved, if it is still too large. */
export async function forEachCell(
  { boxes, count }: Elements,
  mask: DataMask,
  { split, visit }: { split: CellVisitor<Axis | undefined>; visit: CellVisitor<void> },
  parallel: Parallel,
): Promise<void> {
  const pending: number[] = [];
  const cut = (axis: Axis, at: number, element: number, u0: number, u1: number, v0: number, v1: number): void => {
    if (axis) pending.push(element, u0, u1, at, v1, element, u0, u1, v0, at);
    else pending.push(element, at, u1, v0, v1, element, u0, at, v0, v1);
  };
  const step = (): void => {
    const top = pending.length - 5;
    const element = pending[top];
    const u0 = pending[top + 1];
    const u1 = pending[top + 2];
    const v0 = pending[top + 3];
    const v1 = pending[top + 4];
    pending.length = top;
    const share = mask.share(u0, u1, v0, v1);
    if (share === 1) {
      const axis = split(element, u0, u1, v0, v1);
      if (axis === undefined) visit(element, u0, u1, v0, v1);
      else cut(axis, axis ? (v0 + v1) / 2 : (u0 + u1) / 2, element, u0, u1, v0, v1);
    } else if (share > 0) {
      const [left, right, bottom, top] = [
        mask.firstCell(0, u0),
        mask.endCell(0, u1),
        mask.firstCell(1, v0),
        mask.endCell(1, v1),
      ];
      const axis = right - left >= top - bottom ? 0 : 1;
      cut(axis, mask.line(axis, (axis ? bottom + top : left + right) >> 1), element, u0, u1, v0, v1);
    }
  };
  for (let element = 0, steps = 0; element < count; element++) {
    pending.push(element, boxes[4 * element], boxes[4 * element + 1], boxes[4 * element + 2], boxes[4 * element + 3]);
    while (pending.length > 0) {
      step();
      if (++steps % 4096 === 0) await parallel.pause();
    }
  }
}
