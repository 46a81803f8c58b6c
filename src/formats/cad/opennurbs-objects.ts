/** rhino3dm can read joined and trimmed faces but has no way to make them, so they are handed to it in its own binary form. */
import { borderOf, endsOf, poleVertices, type Brep, type Side } from '../../geometry/export/brep';
import type { Curve, Patch } from '../../geometry/export/nurbs';
import { add, type Vec3 } from '../../geometry/vector';
import { countedInts, doubles, ints, object, table, version, type Chunk, type Part } from './opennurbs-chunks';

const EMPTY_BOX = doubles([1, 0, 0, -1, 0, 0]);
const TrimType = { boundary: 1, mated: 2, seam: 3, singular: 4 } as const;
/** For a trim on the west, east, south and north edge of its surface; and inside it, along u and along v. */
const [BORDER_FLAGS, INNER_FLAGS] = [
  [3, 5, 4, 6],
  [2, 1],
] as const;

export function surfaceObject(patch: Patch, origin: Vec3): Chunk {
  const { knotsU, knotsV, weights } = patch;
  const [columns, rows] = [knotsU.length - 4, knotsV.length - 4];
  const heading = ints(3, Number(Boolean(weights)), 4, 4, columns, rows, 0, 0);
  const net = controls(patch, origin, (k) => (k % rows) * columns + Math.floor(k / rows));
  return object('surface', version(1), heading, EMPTY_BOX, knots(knotsU), knots(knotsV), net);
}

/** The faces of one shell, as a polysurface. */
export function brepObject(brep: Brep, shell: readonly number[], resolution: number): Chunk {
  const { origin, faces, edges } = brep;
  const standIns = poleVertices(brep);
  const loops = shell.flatMap((face, owner) => faces[face].loops.map((sides, rank) => ({ sides, owner, rank })));
  const trims = loops.flatMap(({ sides }, loop) => sides.map((side) => ({ side, loop })));
  const trimOf = numbering(trims.map(({ side }) => side));
  const edgeOf = numbering(trims.map(({ side }) => side.edge).filter((edge) => !edges[edge].isPoint));
  const ends = (edge: number): number[] => [standIns[edges[edge].start], standIns[edges[edge].end]];
  const vertexOf = numbering(trims.flatMap(({ side }) => ends(side.edge)));
  const edgesAt = vertexOf.items.map((): number[] => []);
  edgeOf.items.forEach((edge, index) => ends(edge).forEach((vertex) => edgesAt[vertexOf.find(vertex)].push(index)));
  const edgeRecord = (edge: number, index: number): Part => {
    const { curve, sides } = edges[edge];
    const range = doubles([curve.knots[0], curve.knots[curve.knots.length - 1]]);
    const trimsOfIt = countedInts(sides.map(trimOf.find));
    return [
      ints(index, index, 0),
      range,
      ints(...ends(edge).map(vertexOf.find)),
      trimsOfIt,
      doubles([resolution]),
      range,
    ];
  };
  const trimRecord = ({ side, loop }: { side: Side; loop: number }, index: number): Part => {
    const [first, last] = ends(side.edge).map(vertexOf.find);
    const isReversed = side.from > side.to && !edges[side.edge].isPoint;
    const flag = BORDER_FLAGS[borderOf(side, faces[side.face].patch)] ?? INNER_FLAGS[side.along];
    const range = doubles([0, 1]);
    const links = [edgeOf.find(side.edge), ...(isReversed ? [last, first] : [first, last]), Number(isReversed)];
    return [
      ints(index, index),
      range,
      ints(...links, trimType(brep, side), flag, loop),
      doubles([0, 0]),
      range,
      Buffer.alloc(48),
    ];
  };
  const present = (item: Chunk): Part => [ints(1), item];
  return object(
    'brep',
    version(3),
    table(trims.map(({ side }) => present(lineObject(side)))),
    table(edgeOf.items.map((edge) => present(curveObject(edges[edge].curve, origin)))),
    table(shell.map((face) => present(surfaceObject(faces[face].patch, origin)))),
    table(
      vertexOf.items.map((vertex, index) => [
        ints(index),
        doubles(add(origin, brep.vertices[vertex])),
        countedInts(edgesAt[index]),
        doubles([resolution]),
      ]),
    ),
    table(edgeOf.items.map(edgeRecord)),
    table(trims.map(trimRecord)),
    table(
      loops.map(({ sides, owner, rank }, k) => [
        ints(k),
        countedInts(sides.map(trimOf.find)),
        ints(rank ? 2 : 1, owner),
      ]),
    ),
    table(
      shell.map((_, k) => [
        ints(k),
        countedInts([...loops.keys()].filter((loop) => loops[loop].owner === k)),
        ints(k, 0, 0),
      ]),
    ),
    EMPTY_BOX,
  );
}

function trimType({ edges }: Brep, { edge }: Side): number {
  const { isPoint, sides } = edges[edge];
  if (isPoint) return TrimType.singular;
  return sides.length === 1 ? TrimType.boundary : sides[0].face === sides[1].face ? TrimType.seam : TrimType.mated;
}

/** The distinct items, and each one's place among them: -1 for any other. */
function numbering<T>(all: readonly T[]): { items: T[]; find: (item: T) => number } {
  const items = [...new Set(all)];
  const places = new Map(items.map((item, place) => [item, place]));
  return { items, find: (item) => places.get(item) ?? -1 };
}

function lineObject(side: Side): Chunk {
  const ends = [ints(2), doubles(endsOf(side).flat())];
  return object('curve', version(1), ints(2, 0, 2, 2, 0, 0), EMPTY_BOX, ints(2), doubles([0, 1]), ends);
}

function curveObject(curve: Curve, origin: Vec3): Chunk {
  const heading = ints(3, Number(Boolean(curve.weights)), 4, curve.points.length / 3, 0, 0);
  return object(
    'curve',
    version(1),
    heading,
    EMPTY_BOX,
    knots(curve.knots),
    controls(curve, origin, (k) => k),
  );
}

/** openNURBS leaves out the first knot and the last. */
function knots(all: Float64Array): Part {
  return [ints(all.length - 2), doubles(all.subarray(1, -1))];
}

/** Multiplied by their weights, where they have any. */
function controls({ points, weights }: Curve | Patch, origin: Vec3, indexAt: (place: number) => number): Part {
  const [count, width] = [points.length / 3, weights ? 4 : 3];
  const values = new Float64Array(width * count);
  for (let place = 0; place < count; place++) {
    const index = indexAt(place);
    const weight = weights ? (values[4 * place + 3] = weights[index]) : 1;
    for (let axis = 0; axis < 3; axis++)
      values[width * place + axis] = weight * (origin[axis] + points[3 * index + axis]);
  }
  return [ints(count), doubles(values)];
}
