import { endsOf, isUntrimmed, type Brep, type Face, type Side } from '../../geometry/export/brep';
import { boxOf, type Curve, type Patch } from '../../geometry/export/nurbs';
import type { LengthUnit } from '../../geometry/points/point-cloud';
import { ZERO, type Vec3 } from '../../geometry/vector';
import { asciiText } from './ascii-text';
import { precisionOf, real, type CadModel } from './cad-model';

/** IGES has one foot only; the survey foot is two parts in a million longer. */
const UNITS: Readonly<Record<LengthUnit, readonly [flag: number, name: string]>> = {
  in: [1, 'INCH'],
  mm: [2, 'MM'],
  ft: [4, 'FT'],
  'us-ft': [4, 'FT'],
  m: [6, 'M'],
  km: [7, 'KM'],
  um: [9, 'UM'],
  cm: [10, 'CM'],
};

/** An entity's status: whether it stands alone, and whether it lies in a surface's parameters. */
const ALONE = '00000000';
const PART = '00010000';
const PART_IN_PARAMETERS = '00010500';

type Field = string | number;

/** IGES 5.3: a B-spline surface (type 128) for each face, within a trimmed surface (144) where it has an outline. */
export function* igesText(model: CadModel, now = new Date()): Generator<string> {
  const file = new IgesEntities();
  for (const brep of model.breps) {
    for (const face of brep.faces) {
      addFace(file, brep, face);
      // Nothing can be written before all is counted, but the run may be cancelled here.
      yield '';
    }
  }
  const start = asciiText(`${model.name}: ${model.description}`).match(/.{1,72}/g) ?? [''];
  const sections = { S: start, G: packed(globalFields(model, now), 72), D: file.directory, P: file.parameters };
  for (const [letter, lines] of Object.entries(sections)) {
    for (let first = 0; first < lines.length; first += 4096) {
      yield lines
        .slice(first, first + 4096)
        .map((line, k) => record(line, letter, first + k + 1))
        .join('');
    }
  }
  const counts = Object.entries(sections).map(([letter, lines]) => letter + column(lines.length, 7));
  yield record(counts.join(''), 'T', 1);
}

function addFace(file: IgesEntities, { origin, edges }: Brep, face: Face): void {
  const { patch, loops, isClosed } = face;
  const isWhole = isUntrimmed(face);
  const surface = file.add(128, isWhole ? ALONE : PART, surfaceFields(patch, origin, isClosed));
  if (isWhole) return;
  const inSpace = ({ edge, from, to }: Side): number =>
    file.add(126, PART, curveFields(from < to ? edges[edge].curve : reversed(edges[edge].curve), origin));
  const inParameters = (side: Side): number => {
    const [from, to] = side.from < side.to ? [side.from, side.to] : [-side.from, -side.to];
    const points = Float64Array.from(endsOf(side).flatMap((end) => [...end, 0]));
    return file.add(126, PART_IN_PARAMETERS, curveFields({ knots: Float64Array.of(from, from, to, to), points }, ZERO));
  };
  const bounds = loops.map((loop) => {
    const drawn = file.add(102, PART_IN_PARAMETERS, [loop.length, ...loop.map(inParameters)]);
    const hasPole = loop.some(({ edge }) => edges[edge].isPoint);
    const path = hasPole ? 0 : file.add(102, PART, [loop.length, ...loop.map(inSpace)]);
    return file.add(142, PART, [0, surface, drawn, path, 1]);
  });
  file.add(144, ALONE, [surface, 1, bounds.length - 1, ...bounds]);
}

function* surfaceFields(patch: Patch, origin: Vec3, isClosed: boolean): Generator<Field> {
  const { knotsU, knotsV, weights } = patch;
  yield* [knotsU.length - 5, knotsV.length - 5, 3, 3, Number(isClosed), 0, Number(!weights), 0, 0];
  yield* [...knotsU, ...knotsV].map(real);
  yield* controlFields(patch, origin);
  yield* boxOf(patch).map(real);
}

function* curveFields(curve: Curve, origin: Vec3): Generator<Field> {
  const { knots, points, weights } = curve;
  const count = points.length / 3;
  yield* [count - 1, knots.length - count - 1, 0, 0, Number(!weights), 0];
  yield* Array.from(knots, real);
  yield* controlFields(curve, origin);
  yield* [knots[0], knots[knots.length - 1], 0, 0, 0].map(real);
}

function* controlFields({ points, weights }: Curve | Patch, origin: Vec3): Generator<Field> {
  for (let k = 0; k < points.length / 3; k++) yield weights ? real(weights[k]) : '1.';
  for (let at = 0; at < points.length; at++) yield real(origin[at % 3] + points[at]);
}

function reversed({ knots, points, weights }: Curve): Curve {
  return {
    knots: knots.map((knot) => -knot).reverse(),
    points: points.map((_, at) => points[points.length - 3 - at + 2 * (at % 3)]),
    weights: weights?.slice().reverse(),
  };
}

function globalFields(model: CadModel, now: Date): Field[] {
  const text = (value: string): string => `${value.length}H${value}`;
  // A string that stays on one line and holds no delimiter suits every reader. The whole name is in the start section.
  const name = text(asciiText(model.name).replace(/[,;]/g, '_').slice(0, 64) || 'surface');
  const date = text(now.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '.'));
  const [flag, unit] = UNITS[model.unit];
  const { reach, resolution } = precisionOf(model);
  const sender = ['1H,', '1H;', name, name, text('Knotwork'), text('Knotwork'), 32, 38, 6, 308, 15];
  return [...sender, name, '1.', flag, text(unit), 1, '1.', date, real(resolution), real(reach), '', '', 11, 0, date];
}

class IgesEntities {
  readonly directory: string[] = [];
  readonly parameters: string[] = [];

  /** Gives the pointer to it. */
  add(type: number, status: string, fields: Iterable<Field>): number {
    const pointer = this.directory.length + 1;
    const lines = packed([type, ...fields], 64);
    const row = (values: Field[]): string => values.map((value) => column(value, 8)).join('');
    this.directory.push(
      row([type, this.parameters.length + 1, 0, 0, 0, 0, 0, 0, status]),
      row([type, 0, 0, lines.length, 0, '', '', '', 0]),
    );
    for (const line of lines) this.parameters.push(line.padEnd(64) + column(pointer, 8));
    return pointer;
  }
}

function packed(fields: readonly Field[], width: number): string[] {
  const lines = [''];
  fields.forEach((field, index) => {
    const text = `${field}${index === fields.length - 1 ? ';' : ','}`;
    if (lines[lines.length - 1].length + text.length > width) lines.push(text);
    else lines[lines.length - 1] += text;
  });
  return lines;
}

function column(value: Field, width: number): string {
  return String(value).padStart(width);
}

function record(content: string, section: string, number: number): string {
  return `${content.padEnd(72)}${section}${column(number, 7)}\n`;
}
