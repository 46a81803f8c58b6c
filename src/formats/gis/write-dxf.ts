import type { Curves } from '../../geometry/analysis/curves';
import type { LengthUnit } from '../../geometry/points/point-cloud';
import { ZERO, type Vec3 } from '../../geometry/vector';
import { asciiText } from '../cad/ascii-text';
import { textPieces } from '../mesh/pieces';

const UNIT_CODES: Readonly<Record<LengthUnit, number>> = {
  in: 1,
  ft: 2,
  mm: 4,
  cm: 5,
  m: 6,
  km: 7,
  um: 13,
  'us-ft': 21,
};
/** With AutoCAD's colour numbers. */
const LAYERS = { CONTOURS: 33, INDEX_CONTOURS: 14, SECTIONS: 5 } as const;

export interface DxfOptions {
  readonly unit?: LengthUnit;
  readonly description: string;
  /** Subtracted from every point. */
  readonly origin?: Vec3;
}

type Group = readonly [code: number, value: string | number];

/** Release 12, which every CAD program reads: a 3D polyline for each curve. Every fifth contour is an index contour. */
export function* dxfText(sets: readonly Curves[], { unit, description, origin = ZERO }: DxfOptions): Generator<string> {
  const section = (name: string): string => groups([0, 'SECTION'], [2, name]);
  const end = groups([0, 'ENDSEC']);
  yield groups([999, asciiText(description).slice(0, 255)]) + section('HEADER');
  yield groups([9, '$ACADVER'], [1, 'AC1009'], [9, '$INSUNITS'], [70, unit ? UNIT_CODES[unit] : 0]) + end;
  yield section('TABLES') + groups([0, 'TABLE'], [2, 'LTYPE'], [70, 1]);
  yield groups([0, 'LTYPE'], [2, 'CONTINUOUS'], [70, 0], [3, 'Solid line'], [72, 65], [73, 0], [40, 0], [0, 'ENDTAB']);
  yield groups([0, 'TABLE'], [2, 'LAYER'], [70, Object.keys(LAYERS).length]);
  for (const [name, colour] of Object.entries(LAYERS)) {
    yield groups([0, 'LAYER'], [2, name], [70, 0], [62, colour], [6, 'CONTINUOUS']);
  }
  yield groups([0, 'ENDTAB']) + end + section('ENTITIES');
  for (const { kind, interval, lines } of sets) {
    for (const { level, points, isClosed } of lines) {
      const isIndex = Math.round(level / interval) % 5 === 0;
      const layer: keyof typeof LAYERS = kind === 'sections' ? 'SECTIONS' : isIndex ? 'INDEX_CONTOURS' : 'CONTOURS';
      yield groups([0, 'POLYLINE'], [8, layer], [66, 1], [10, 0], [20, 0], [30, 0], [70, isClosed ? 9 : 8]);
      yield* textPieces(points.length / 3, (k) =>
        groups(
          [0, 'VERTEX'],
          [8, layer],
          ...origin.map((zero, axis): Group => [10 * (axis + 1), points[3 * k + axis] - zero]),
          [70, 32],
        ),
      );
      yield groups([0, 'SEQEND'], [8, layer]);
    }
  }
  yield end + groups([0, 'EOF']);
}

function groups(...pairs: Group[]): string {
  return pairs.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join('');
}
