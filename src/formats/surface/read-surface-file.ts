import * as z from 'zod/mini';
import { readText } from '../../base/files/read-text';
import { schemaFault } from '../../base/schema-fault';
import { sharedCopy, sharedUint8 } from '../../base/shared-arrays';
import { parseStoredJson } from '../../base/stored-json';
import { UserError } from '../../base/user-error';
import { LENGTH_UNITS } from '../../geometry/points/point-cloud';
import type { Spline } from '../../geometry/spline/spline';
import type { Support } from '../../geometry/spline/support';
import { pointAt } from '../../geometry/vector';
import { SURFACE_FORMAT, type SurfaceFile } from './surface-file';

const number = z.number();
const positive = number.check(z.gt(0));
const count = z.int().check(z.gte(0));
const side = z.int().check(z.gte(1), z.lte(16_384));
const vector = z.tuple([number, number, number]);
// A schema per number would take seconds on a large surface.
const numbers = z.custom<number[]>(
  (list) => Array.isArray(list) && list.every(Number.isFinite),
  'should be a list of numbers',
);

const supportSchema = z
  .object({ columns: side, rows: side, runs: z.array(count) })
  .check(
    z.refine(
      ({ columns, rows, runs }) => runs.reduce((a, b) => a + b, 0) === columns * rows,
      'has runs that do not fill it',
    ),
  );

const entrySchema = z.object({
  kind: z.enum(['bspline', 'tspline']),
  degree: z.tuple([count, count]),
  domain: z.tuple([number, number, number, number]),
  knotsU: numbers,
  knotsV: numbers,
  points: numbers,
  closedU: z.optional(z.boolean()),
  picture: z.optional(z.boolean()),
  footprint: z.optional(
    z.object({ origin: vector, axes: z.tuple([vector, vector, vector]), width: positive, depth: positive }),
  ),
  support: z.optional(supportSchema),
});
type Entry = z.output<typeof entrySchema>;

const fileSchema = z.object({
  unit: z.optional(z.enum([...LENGTH_UNITS, 'degree'])),
  verticalUnit: z.optional(z.enum(LENGTH_UNITS)),
  crs: z.optional(z.object({ name: z.optional(z.string()), epsg: z.optional(count), wkt: z.optional(z.string()) })),
  surfaces: z
    .array(entrySchema.check(z.refine(hasKnotsForItsPoints, 'has knots and control points that differ in count')))
    .check(z.minLength(1, 'should hold at least one surface')),
});

export async function readSurfaceFile(path: string): Promise<SurfaceFile> {
  return parseSurfaceFile(await readText(path), path);
}

export function parseSurfaceFile(text: string, name: string): SurfaceFile {
  const parsed = fileSchema.safeParse(parseStoredJson(text, name, SURFACE_FORMAT));
  if (!parsed.success) throw new UserError(`${name} is damaged: ${schemaFault(parsed.error)}. Fit the scan again.`);
  const { surfaces, ...georeference } = parsed.data;
  return { splines: surfaces.map(toSpline), georeference };
}

function hasKnotsForItsPoints({ kind, degree: [p, q], knotsU, knotsV, points }: Entry): boolean {
  const controls = points.length / 3;
  if (controls === 0 || !Number.isInteger(controls)) return false;
  if (kind === 'tspline') return knotsU.length === controls * (p + 2) && knotsV.length === controls * (q + 2);
  return knotsU.length > p + 1 && (knotsU.length - p - 1) * (knotsV.length - q - 1) === controls;
}

function toSpline({ picture, support, knotsU, knotsV, points, ...rest }: Entry): Spline {
  const origin = rest.footprint?.origin ?? pointAt(points, 0);
  return {
    ...rest,
    knotsU: sharedCopy(knotsU),
    knotsV: sharedCopy(knotsV),
    points: sharedCopy(points.map((value, i) => value - origin[i % 3])),
    origin,
    isPicture: picture,
    support: support && fromRuns(support),
  };
}

function fromRuns({ columns, rows, runs }: z.output<typeof supportSchema>): Support {
  const cells = sharedUint8(columns * rows);
  runs.reduce((start, length, index) => (cells.fill(index % 2, start, start + length), start + length), 0);
  return { columns, rows, cells };
}
