import { sharedInt32 } from '../../../base/shared-arrays';
import type { Elements } from '../../spline/elements';
import { shareOut } from '../share-out';
import { rasterOf, type Raster, type Sheet } from '../sheet/sheet';

/** What a kernel needs to visit the points element by element. Knots lie between cells, so no search is needed. */
export interface ElementCells {
  readonly raster: Raster;
  readonly offset: readonly [number, number];
  readonly elements: Elements;
  /** [elements × 4] */
  readonly cells: Int32Array;
  /** [chunks + 1]: each chunk's first element. */
  readonly tasks: Int32Array;
}

export function elementCells(sheet: Sheet, all: Elements): ElementCells {
  const { boxes } = all;
  const { offset } = sheet;
  const cells = sharedInt32(boxes.length);
  for (let at = 0; at < boxes.length; at++) {
    const place = boxes[at] - offset[(at >> 1) & 1];
    cells[at] = at & 1 ? Math.ceil(place) : Math.floor(place);
  }
  return { raster: rasterOf(sheet), offset, elements: withoutKnots(all), cells, tasks: shareOut(cells) };
}

/** For kernels: the knots are not shared, and would be copied to every thread. */
function withoutKnots(elements: Elements): Elements {
  return { ...elements, basis: { ...elements.basis, knotsU: new Float64Array(), knotsV: new Float64Array() } };
}

/** An element's sides as places. At the rim they are not those of its cells. */
export function placesOf({ elements: { boxes }, offset }: ElementCells, element: number): number[] {
  const at = 4 * element;
  return [boxes[at] - offset[0], boxes[at + 1] - offset[0], boxes[at + 2] - offset[1], boxes[at + 3] - offset[1]];
}
