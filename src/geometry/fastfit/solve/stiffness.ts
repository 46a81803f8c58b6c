import { sharedFloat64 } from '../../../base/shared-arrays';
import type { Connection } from '../mesh/infer-knots';
import { cellsAt, countIn } from '../sheet/sheet';
import type { ElementCells } from './element-cells';

/** For each element, as in the solver's `Fairing`. */
export type Stiffness = Readonly<Record<'fairing' | 'tension', Float64Array>>;

/** Beyond the data, as a share of the fairing. It keeps the surface from running off. */
const TENSION = 0.5;
/** Against this many times its weight in points, fairing hardly holds an element with one control point to itself. */
const OUTWEIGHED = 1200;
/** At a repeated knot it has several, and scattered points may all lie at one end of it. */
const LOOSE = 10;
/** To meet a tolerance, the surface may have to pass through single points. Around those, this share is left. */
const YIELDING = 0.05;
const FEW_POINTS = 2;

/** Fairing is most of the work on an element, so it is skipped where the points fill it and outweigh it. */
export function stiffnessOf(
  { raster, cells, elements }: ElementCells,
  { basis: { knotsU, knotsV }, patches }: Connection,
  amount: number,
): Stiffness {
  const { count, starts, functions } = elements;
  const isSharp = new Uint8Array(elements.functionCount).map((_, k) =>
    Number(repeats(knotsU, k) || repeats(knotsV, k)),
  );
  const [fairing, tension] = [sharedFloat64(count), sharedFloat64(count)];
  for (let element = 0; element < count; element++) {
    const box = cellsAt(cells, element);
    const points = countIn(raster, box);
    let isLoose = raster.scale !== undefined;
    for (let entry = starts[element]; entry < starts[element + 1]; entry++) isLoose ||= isSharp[functions[entry]] === 1;
    const isFilled = 2 * points > raster.density * (box[1] - box[0]) * (box[3] - box[2]);
    fairing[element] = isFilled && points > (isLoose ? LOOSE : 1) * OUTWEIGHED * amount ? 0 : amount;
    if (patches.isRefined && points > 0 && points <= FEW_POINTS) fairing[element] *= YIELDING;
    tension[element] = points === 0 ? TENSION * amount : 0;
  }
  return { fairing, tension };
}

function repeats(knots: Float64Array, k: number): boolean {
  return knots[5 * k + 2] === knots[5 * k + 1] || knots[5 * k + 2] === knots[5 * k + 3];
}
