import { COLORS, join, lines, pack, POINTS } from './bytes';

const TRIANGLES = POINTS.slice(2).map((_, i) => POINTS.slice(i, i + 3));

export const makeObj = () =>
  `# a mesh\nmtllib a.mtl\no part\n${lines(POINTS.map((point, i) => ['v', ...point, ...COLORS[i].map((value) => value / 255)]))}vn 0 0 1\nvt 0.5 0.5 0\nf 1 2 3\n`;

export const makeOff = (start = 'CNOFF\n# counts\n') =>
  `${start}${POINTS.length} 1 0\n${lines(POINTS.map((point, i) => [...point, 0, 0, 1, ...COLORS[i], 255]))}3 0 1 2\n`;

export function makeAsciiStl() {
  const facet = (corners) =>
    ` facet normal 0 0 1\n  outer loop\n${lines(corners.map((corner) => ['   vertex', ...corner]))}  endloop\n endfacet\n`;
  return `solid part\n${TRIANGLES.map(facet).join('')}endsolid part\n`;
}

export const makeBinaryStl = () =>
  join(
    'solid part'.padEnd(80),
    pack('u32', [TRIANGLES.length]),
    TRIANGLES.map((corners) => [pack('f32', [0, 0, 1, ...corners.flat()]), '\0\0']),
  );

/** Turned a quarter about z, and moved by 100, 200, 300. */
export const makePtx = (points = POINTS) =>
  `4\n3\n100 200 300\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n100 200 300 1\n${lines(points.map((point, i) => [...point, 0.5, ...COLORS[i]]))}`;

export const makeGrid = (corner = 'corner') =>
  `NCOLS 3\nNROWS 2\nXLL${corner} 100\nYLL${corner} 200\nCELLSIZE 10\nNODATA_value -1\n1.5 2 -1\n4 5\n6\n`;
