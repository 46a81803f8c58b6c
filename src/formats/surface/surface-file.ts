import type { Georeference } from '../../geometry/points/point-cloud';
import type { Spline } from '../../geometry/spline/spline';
import type { Support } from '../../geometry/spline/support';

export const SURFACE_FORMAT = { format: 'knotwork-surface', version: 1 } as const;

/** What surface.json holds. */
export interface SurfaceFile {
  readonly splines: readonly Spline[];
  readonly georeference: Georeference;
}

const NUMBERS_PER_PIECE = 3 * 8192;

/** The text of surface.json, in pieces, since a large one would not fit in a string. */
export function* surfaceFileText({ splines, georeference }: SurfaceFile): Generator<string> {
  yield `{\n${fields({ ...SURFACE_FORMAT, ...georeference }, '  ')}  "surfaces": [`;
  for (const [index, spline] of splines.entries()) {
    const { kind, degree, domain, closedU, isPicture, footprint, support } = spline;
    const heading = {
      kind,
      degree,
      domain,
      closedU,
      picture: isPicture,
      footprint,
      support: support && asRuns(support),
    };
    yield `${index > 0 ? ',' : ''}\n    {\n${fields(heading, '      ')}      "knotsU": `;
    yield* numbers(spline.knotsU);
    yield ',\n      "knotsV": ';
    yield* numbers(spline.knotsV);
    yield ',\n      "points": ';
    yield* numbers(spline.points, spline.origin);
    yield '\n    }';
  }
  yield '\n  ]\n}\n';
}

function fields(values: object, indent: string): string {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return present.map(([name, value]) => `${indent}"${name}": ${JSON.stringify(value)},\n`).join('');
}

function* numbers(values: Float64Array, shifts: readonly number[] = [0]): Generator<string> {
  yield '[';
  for (let start = 0; start < values.length; start += NUMBERS_PER_PIECE) {
    const piece: number[] = [];
    for (let i = start, end = Math.min(values.length, start + NUMBERS_PER_PIECE); i < end; i++) {
      piece.push(values[i] + shifts[i % shifts.length]);
    }
    const text = JSON.stringify(piece);
    if (text.includes('null')) throw new Error('the surface holds a number that is not finite');
    yield `${start > 0 ? ',' : ''}${text.slice(1, -1)}`;
  }
  yield ']';
}

/** The lengths of the runs of cells without and with data, by turns. */
function asRuns({ columns, rows, cells }: Support): { columns: number; rows: number; runs: number[] } {
  const runs: number[] = [];
  for (let start = 0; start < cells.length; start += runs[runs.length - 1]) {
    const end = cells.indexOf(1 - (runs.length % 2), start);
    runs.push((end < 0 ? cells.length : end) - start);
  }
  return { columns, rows, runs };
}
