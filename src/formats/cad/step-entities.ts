import type { Curve, Patch } from '../../geometry/export/nurbs';
import { distinctKnots } from '../../geometry/export/refine-knots';
import type { Vec3 } from '../../geometry/vector';
import { real } from './cad-model';

const PIECE_LENGTH = 1 << 16;

/** A string of ISO 10303-21, which is printable ASCII with escapes. */
export function stepString(text: string): string {
  const hex = (character: string, digits: number): string =>
    (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(digits, '0');
  // The apostrophe and backslash may be doubled instead, but readers in use stumble over that.
  const escaped = text.replace(/[^ -&(-[\]-~]/gu, (character) =>
    character.length > 1 ? `\\X4\\${hex(character, 8)}\\X0\\` : `\\X2\\${hex(character, 4)}\\X0\\`,
  );
  return `'${escaped}'`;
}

/** Some readers have a limit on a line's length. */
export function list(items: readonly (string | number)[]): string {
  let text = '(';
  for (let k = 0; k < items.length; k++) text += `${k === 0 ? '' : k % 8 === 0 ? ',\n' : ','}${items[k]}`;
  return `${text})`;
}

/** Numbers the entities, and holds their text until it is taken. */
export class StepEntities {
  private count = 0;
  private text = '';

  /** Gives the reference to it. */
  add(entity: string): string {
    const reference = `#${++this.count}`;
    this.text += `${reference}=${entity};\n`;
    return reference;
  }

  *take(least = PIECE_LENGTH): Generator<string> {
    if (this.text.length < least) return;
    yield this.text;
    this.text = '';
  }

  point(coordinates: readonly number[]): string {
    return this.add(`CARTESIAN_POINT('',(${coordinates.map(real).join(',')}))`);
  }

  curve({ knots, points, weights }: Curve, origin: Vec3, isClosed: boolean): string {
    const controls: string[] = [];
    for (let at = 0; at < points.length; at += 3) {
      const place = `${real(origin[0] + points[at])},${real(origin[1] + points[at + 1])},${real(origin[2] + points[at + 2])}`;
      controls.push(this.add(`CARTESIAN_POINT('',(${place}))`));
    }
    const { values, counts } = distinctKnots(knots);
    const net = `3,${list(controls)},.UNSPECIFIED.,${isClosed ? '.T.' : '.F.'},.F.`;
    const spans = `${list(counts)},${list(values.map(real))},.UNSPECIFIED.`;
    if (!weights) return this.add(`B_SPLINE_CURVE_WITH_KNOTS('',${net},${spans})`);
    return this.add(
      `(BOUNDED_CURVE()B_SPLINE_CURVE(${net})\nB_SPLINE_CURVE_WITH_KNOTS(${spans})CURVE()\n` +
        `GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(${list(Array.from(weights, real))})REPRESENTATION_ITEM(''))`,
    );
  }

  *surface({ knotsU, knotsV, points, weights }: Patch, origin: Vec3, isClosed: boolean): Generator<string, string> {
    const [columns, rows] = [knotsU.length - 4, knotsV.length - 4];
    const [controls, weightLists]: string[][] = [[], []];
    // A height field repeats x down a column and y along a row, and making text of a number is most of the work.
    const [xText, yTexts] = [remembering(), Array.from({ length: rows }, remembering)];
    for (let i = 0; i < columns; i++) {
      const column: string[] = [];
      for (let j = 0, at = 3 * i; j < rows; j++, at += 3 * columns) {
        const [x, y] = [xText(origin[0] + points[at]), yTexts[j](origin[1] + points[at + 1])];
        column.push(this.add(`CARTESIAN_POINT('',(${x},${y},${real(origin[2] + points[at + 2])}))`));
      }
      controls.push(list(column));
      if (weights) weightLists.push(list(column.map((_, j) => real(weights[j * columns + i]))));
      yield* this.take();
    }
    const [u, v] = [distinctKnots(knotsU), distinctKnots(knotsV)];
    const net = `3,3,(${controls.join(',\n')}),\n.UNSPECIFIED.,${isClosed ? '.T.' : '.F.'},.F.,.F.`;
    const spans = `${[u.counts, v.counts, u.values.map(real), v.values.map(real)].map(list).join(',\n')},.UNSPECIFIED.`;
    if (!weights) return this.add(`B_SPLINE_SURFACE_WITH_KNOTS('',${net},${spans})`);
    return this.add(
      `(BOUNDED_SURFACE()B_SPLINE_SURFACE(${net})\nB_SPLINE_SURFACE_WITH_KNOTS(${spans})\n` +
        `GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE((${weightLists.join(',\n')}))REPRESENTATION_ITEM('')SURFACE())`,
    );
  }
}

function remembering(): (value: number) => string {
  let [last, text] = [NaN, ''];
  return (value) => (value === last ? text : (text = real((last = value))));
}
