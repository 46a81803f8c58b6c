import { describe, expect, it } from 'vitest';
import { COLORS, lines, pack, POINTS } from './makers/bytes';
import { cartesianFields, floatField, integerField, makeE57 } from './makers/e57';
import { geoKeys, makeLas, RGB_OFFSETS } from './makers/las';
import { makeAsciiStl, makeBinaryStl, makeObj, makeOff, makePtx } from './makers/meshes';
import { makePcd } from './makers/pcd';
import { makePly } from './makers/ply';
import { expectClose, scanReader } from './reading';

// Every file is named scan.dat, so only its content tells its format.
const { read, refusal } = scanReader();

async function expectColoured(content) {
  const { points, cloud, warnings } = await read(content);
  expect([points, [...cloud.colors], warnings]).toEqual([POINTS, COLORS.flat(), []]);
}

describe('PLY', () => {
  it.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('reads %s in any order', async (encoding) => {
    for (const options of [{}, { type: 'f64' }, { withList: true }]) await expectColoured(makePly(encoding, options));
  });

  it('does not take small shorts for UTF-16', async () => {
    const header =
      'ply\nformat binary_little_endian 1.0\nelement vertex 99\nproperty short x\nproperty short y\nproperty short z\nend_header\n';
    const points = Array.from({ length: 99 }, (_, i) => [i + 1, 2, 3]);
    expect((await read(Buffer.concat([Buffer.from(header), pack('i16', points.flat())]))).points).toEqual(points);
  });

  it('counts the points that are not finite', async () => {
    const { points, warnings } = await read(
      makePly('binary_big_endian', { points: [...POINTS.slice(0, 3), [NaN, 1, 2]] }),
    );
    expect([points.length, warnings]).toEqual([3, ['Skipped 1 point without a finite x, y and z.']]);
  });
});

describe.each(['ascii', 'binary', 'binary_compressed'])('PCD, %s', (encoding) => {
  it('reads points and packed colours', () => expectColoured(makePcd(encoding)));

  it.each([NaN, 0])("keeps a camera's grid, with gaps written as %d", async (gap) => {
    const seen = (cell) => [((cell % 4) - 1.5) / 4, ((cell >> 2) - 1) / 4, 1].map((part) => part * (2 + (cell % 3)));
    const points = POINTS.map((_, cell) => (cell === 2 || cell === 5 ? [gap, gap, gap] : seen(cell)));
    const { cloud, warnings } = await read(makePcd(encoding, { points, width: 4 }));
    expect(cloud).toMatchObject({ grid: { kind: 'depth', width: 4, height: 3 }, georeference: { unit: 'm' } });
    expect([[...cloud.grid.cells], warnings]).toEqual([[0, 1, 3, 4, 6, 7, 8, 9, 10, 11], []]);
  });

  it('does not call any other raster a depth frame', async () => {
    expect((await read(makePcd(encoding, { width: 4 }))).cloud.grid.kind).toBe('range');
  });
});

describe('LAS', () => {
  const lastFormats = [1, 1, 3, 5, 10];
  const kinds = lastFormats.flatMap((last, minor) => Array.from({ length: last + 1 }, (_, format) => [minor, format]));

  it.each(kinds)('reads version 1.%d, point format %d', async (minor, format) => {
    const { points, cloud, warnings } = await read(makeLas({ minor, format, extraBytes: format % 3 }));
    expect([points, [...cloud.classes], warnings]).toEqual([POINTS, POINTS.map((_, i) => i), []]);
    expect(cloud.colors && [...cloud.colors]).toEqual(RGB_OFFSETS[format] && COLORS.flat());
  });

  it('keeps the system and units, and offers to even out mixed ones', async () => {
    const content = makeLas({ projection: [[34735, pack('u16', geoKeys({ 1024: 1, 3072: 26910, 4099: 9002 }))]] });
    const { cloud, warnings } = await read(content);
    expect(cloud.georeference).toEqual({ unit: 'm', verticalUnit: 'ft', crs: { epsg: 26910 } });
    expect(warnings).toEqual([expect.stringMatching(/z is in ft.*metric=true\.$/)]);
    const metric = await read(content, { metric: true });
    expectClose(
      metric.points,
      POINTS.map(([x, y, z]) => [x, y, 0.3048 * z]),
    );
    expect([metric.cloud.georeference, metric.warnings]).toEqual([{ unit: 'm', crs: { epsg: 26910 } }, []]);
  });
});

describe('E57', () => {
  const column = (table, index) => table.map((row) => row[index]);
  const vector = (name, values) =>
    `<${name}>${Object.entries(values)
      .map(([key, value]) => `<${key} type="Float">${value || ''}</${key}>`)
      .join('')}</${name}>`;

  it('puts each scan where its pose says', async () => {
    // A third of a turn about the diagonal takes x to y, y to z and z to x.
    const pose = `<pose>${vector('rotation', { w: 0.5, x: 0.5, y: 0.5, z: 0.5 })}${vector('translation', { x: 10, y: 0, z: -5 })}</pose>`;
    const fields = cartesianFields(POINTS);
    const { points, format } = await read(makeE57([{ fields }, { fields, xml: pose }]));
    expectClose(points, [...POINTS, ...POINTS.map(([x, y, z]) => [z + 10, x, y - 5])]);
    expect(format).toBe('E57, 2 scans');
  });

  it.each([7, 9, 17, 24, 25, 31, 32, 33, 47, 53, 54, 64])('unpacks scaled integers of %d bits', async (bits) => {
    const half = 2n ** BigInt(bits - 1);
    const fields = [...'XYZ'].map((axis, i) =>
      integerField(
        `cartesian${axis}`,
        column(POINTS, i).map((value) => 4 * (value - 2)),
        -half,
        half - 1n,
        'scale="0.25" offset="2"',
      ),
    );
    expect((await read(makeE57([{ fields }]))).points).toEqual(POINTS);
  });

  it('reads spherical coordinates, invalid flags, colours and the raster', async () => {
    const fields = [
      floatField(
        'sphericalRange',
        POINTS.map((point) => Math.hypot(...point)),
      ),
      floatField(
        'sphericalAzimuth',
        POINTS.map(([x, y]) => Math.atan2(y, x)),
        'single',
      ),
      floatField(
        'sphericalElevation',
        POINTS.map(([x, y, z]) => Math.atan2(z, Math.hypot(x, y))),
      ),
      integerField(
        'sphericalInvalidState',
        POINTS.map((_, i) => (i < 2 ? i + 1 : 0)),
        0,
        2,
      ),
      integerField(
        'returnIndex',
        POINTS.map(() => 0),
        0,
        0,
      ),
      ...['Red', 'Green', 'Blue'].map((name, i) =>
        integerField(
          `color${name}`,
          column(COLORS, i).map((value) => 257 * value),
          0,
          65535,
        ),
      ),
      integerField(
        'rowIndex',
        POINTS.map((_, i) => 5 + (i % 3)),
        0,
        9,
      ),
      integerField(
        'columnIndex',
        POINTS.map((_, i) => Math.floor(i / 3)),
        0,
        3,
      ),
    ];
    const { points, cloud, warnings } = await read(makeE57([{ fields }], { metadata: 'EPSG:25832' }));
    expectClose(points, POINTS.slice(2), 1e-5);
    expect([[...cloud.colors], warnings]).toEqual([COLORS.slice(2).flat(), []]);
    expect([cloud.grid.width, cloud.grid.height, ...cloud.grid.cells.subarray(0, 4)]).toEqual([4, 3, 8, 1, 5, 9]);
    expect(cloud.georeference).toEqual({ unit: 'm', crs: { epsg: 25832 } });
  });

  it('finds a changed byte by its checksum', async () => {
    const content = makeE57([{ fields: cartesianFields(POINTS) }]);
    content[200] ^= 1;
    expect(await refusal(content)).toContain('checksum');
  });
});

describe('PTX', () => {
  const moved = POINTS.map(([x, y, z]) => [100 - y, 200 + x, 300 + z]);

  it('drops the empty cells before it transforms, and keeps the raster', async () => {
    const { points, cloud, warnings } = await read(makePtx([[0, 0, 0], ...POINTS.slice(1)]));
    expect([points, [...cloud.colors], warnings]).toEqual([moved.slice(1), COLORS.slice(1).flat(), []]);
    expect([...cloud.grid.cells.subarray(0, 4)]).toEqual([4, 8, 1, 5]);
  });

  it('reads one scan after another', async () => {
    expect((await read(makePtx() + makePtx())).points).toEqual([...moved, ...moved]);
  });
});

describe('meshes', () => {
  it('reads the vertices of OBJ', () => expectColoured(makeObj()));

  it.each(['CNOFF\n# counts\n', 'CNOFF ', 'CNOFF'])('reads OFF that starts %j', (start) =>
    expectColoured(makeOff(start)),
  );

  it.each([makeAsciiStl, makeBinaryStl])('keeps each vertex of an STL once: %o', async (make) => {
    expect((await read(make())).points).toEqual(POINTS);
  });

  it('does not take a list whose first point is named v for OBJ', async () => {
    const named = POINTS.map((point, i) => [i === 0 ? 'v' : `p${i}`, ...point]);
    expect((await read(lines(named))).points).toEqual(POINTS);
  });
});
