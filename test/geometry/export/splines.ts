import { seededRandom } from '../../../src/geometry/random';
import { basisOf, localKnots, wildBasis } from '../spline/by-definition';

const UPRIGHT = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const mean = (knots) => (knots[1] + knots[2] + knots[3]) / 3;

/** Each control point is `shape` at its Greville abscissae, which reproduces what is linear in u and in v. */
export function splineOver(basis, shape, more = {}) {
  const points = Float64Array.from(localKnots(basis).flatMap(([u, v]) => shape(mean(u), mean(v))));
  return { ...basis, points, origin: [0, 0, 0], ...more };
}

export const evenKnots = (cells) => Array.from({ length: cells + 7 }, (_, k) => (k - 3) / cells);

/** Over `width` × `depth` from `origin`; `height` takes local x and y. */
export function heightField(
  height,
  { width = 10, depth = 20, cells = 8, origin = [0, 0, 0], support = undefined } = {},
) {
  const basis = basisOf('bspline', evenKnots(cells), evenKnots(cells));
  const footprint = { origin, axes: UPRIGHT, width, depth };
  return splineOver(basis, (u, v) => [width * u, depth * v, height(width * u, depth * v)], {
    origin,
    footprint,
    support,
  });
}

export const hills = (options = {}) => heightField((x, y) => Math.sin(x / 2) * Math.cos(y / 3), options);

/** About z, with outward normals. With `pole`, its top closes to a point. */
export function tube({ around = 12, radius = 5, length = 20, pole = false, support = undefined } = {}) {
  const basis = basisOf('bspline', evenKnots(around), [0, 0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1, 1]);
  const shape = (u, v) => {
    const [angle, size] = [
      (2 * Math.PI * (Math.round(u * around + around) % around)) / around,
      pole && v === 1 ? 0 : radius,
    ];
    return [size * Math.cos(angle), size * Math.sin(angle), length * v];
  };
  return splineOver(basis, shape, { closedU: true, support });
}

/** A T-spline that does not sum to one, with creases and breaks. */
export function wild(seed, extra = 12) {
  const random = seededRandom(seed);
  return splineOver(wildBasis(random, extra), (u, v) => [10 * u, 10 * v, random.uniform()]);
}

/** A smooth T-spline: an even lattice, with much finer functions along its diagonal. */
export function ridge(fine = 256) {
  const knots = localKnots(basisOf('bspline', evenKnots(4), evenKnots(4)));
  for (let k = 0; k < fine - 4; k++) knots.push([0, 1].map(() => [0, 1, 2, 3, 4].map((i) => (k + i) / fine)));
  const basis = basisOf(
    'tspline',
    knots.flatMap(([u]) => u),
    knots.flatMap(([, v]) => v),
  );
  return splineOver(basis, (u, v) => [10 * u, 10 * v, Math.sin(3 * u) * v]);
}

/** Level at 0 for x below 5, and at 2 from there on. */
export function step() {
  const basis = basisOf('bspline', [0, 0, 0, 0, 0.5, 0.5, 0.5, 0.5, 1, 1, 1, 1], [0, 0, 0, 0, 1, 1, 1, 1]);
  const spline = splineOver(basis, (u, v) => [10 * u, 10 * v, 0]);
  return {
    ...spline,
    points: spline.points.map((value, at) => (at % 3 === 2 && Math.floor(at / 3) % 8 > 3 ? 2 : value)),
  };
}

/** From rows of text, the top one first: # has data. */
export function supportOf(...lines) {
  const cells = Uint8Array.from([...lines].reverse().join(''), (mark) => Number(mark === '#'));
  return { columns: lines[0].length, rows: lines.length, cells };
}

/** A ring with an island in its hole. */
export const RING = supportOf('.######', '##....#', '#..#..#', '#.....#', '###..##', '#######', '..####.');

/** Functions with unrelated knots and nothing beneath them: there are breaks, empty parts, and edges where all vanish. */
export function ragged(seed) {
  const { knotsU, knotsV, points, ...rest } = wild(seed, 30);
  return { ...rest, knotsU: knotsU.slice(80), knotsV: knotsV.slice(80), points: points.slice(48) };
}

export function randomSupport(seed, columns = 9, rows = 7) {
  const random = seededRandom(seed);
  return { columns, rows, cells: Uint8Array.from({ length: columns * rows }, () => Number(random.uniform() < 0.65)) };
}
