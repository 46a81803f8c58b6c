import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { join, lines, pack } from './makers/bytes';
import { geoKeys } from './makers/las';
import { makeGrid } from './makers/meshes';
import { imageOf, makePng } from './makers/png';
import { makeTiff } from './makers/tiff';
import { expectClose, scanReader } from './reading';

const { read, refusal, scratch } = scanReader();
const heightsOf = ({ points }) => points.map((point) => point[2]);

describe('ESRI ASCII grid', () => {
  it.each([
    ['corner', 5],
    ['center', 0],
  ])('puts points at cell centres, from the %s', async (corner, half) => {
    const { points, cloud } = await read(makeGrid(corner));
    const cells = [
      [100, 210, 1.5],
      [110, 210, 2],
      [100, 200, 4],
      [110, 200, 5],
      [120, 200, 6],
    ];
    expect(points).toEqual(cells.map(([x, y, z]) => [x + half, y + half, z]));
    expect([cloud.grid.kind, ...cloud.grid.cells]).toEqual(['heights', 0, 1, 3, 4, 5]);
  });
});

describe('GeoTIFF', () => {
  const HEIGHTS = [1, 2, 3, 4, 5, 6, 7, 8];
  const text = (content) => ['u8', Buffer.from(`${content}\0`)];

  it('puts points at cell centres, whether pixels are areas or points', async () => {
    expect((await read(makeTiff(HEIGHTS))).points[5]).toEqual([1015, 4970, 6]);
    expect((await read(makeTiff(HEIGHTS, { 34735: ['u16', geoKeys({ 1025: 2 })] }))).points[5]).toEqual([
      1010, 4980, 6,
    ]);
  });

  it('follows a turned grid', async () => {
    const matrix = ['f64', [3, 4, 0, 100, 4, -3, 0, 200, 0, 0, 0, 0, 0, 0, 0, 1]];
    expect((await read(makeTiff(HEIGHTS, { 33550: undefined, 34264: matrix }))).points[1]).toEqual([106.5, 204.5, 2]);
  });

  it("drops no-data, and applies the band's scale, offset and unit", async () => {
    const items = Object.entries({ scale: 2, offset: 100, unittype: 'foot' });
    const metadata = items.map(([role, value]) => `<Item name="A" sample="0" role="${role}">${value}</Item>`).join('');
    const tags = { 42112: text(metadata), 42113: text('-99.9'), 34735: ['u16', geoKeys({ 1024: 1, 3072: 32632 })] };
    const scan = await read(makeTiff([1, -99.9, NaN, -3.4e38, 5, 6, 7, 8], tags));
    expect(heightsOf(scan)).toEqual([102, 110, 112, 114, 116]);
    expect(scan.cloud.georeference).toEqual({ unit: 'm', verticalUnit: 'ft', crs: { epsg: 32632 } });
  });

  it('says when a TIFF has no place, is a photograph, or is packed as JPEG', async () => {
    const { points, warnings } = await read(makeTiff(HEIGHTS, { 33550: undefined }));
    expect([points[5], warnings]).toEqual([[1, 1, 6], [expect.stringContaining('columns and rows')]]);
    expect(await refusal(makeTiff(HEIGHTS, { 262: ['u16', [2]] }))).toContain('colour picture');
    expect(await refusal(makeTiff(HEIGHTS, { 259: ['u16', [7]] }))).toContain('JPEG compression');
  });

  describe.skipIf(spawnSync('gdal_translate', ['--version']).status !== 0)('as GDAL writes it', () => {
    const table = imageOf(150, 70, (x, y) => ((x * x * 31 + y * y * y * 17 + x * y) % 2003) - 500);
    const grid = `ncols 150\nnrows 70\nxllcorner 7000\nyllcorner 9000\ncellsize 2\n${lines(table)}`;

    it.each(['LERC', 'LERC_ZSTD'])('keeps the gaps that %s stores as a mask', async (compression) => {
      const source = scratch.write('in.tif', makeTiff([1, NaN, 3, 4, 5, 6, NaN, 8]));
      spawnSync('gdal_translate', ['-co', `COMPRESS=${compression}`, source, scratch.path('out.tif')]);
      expect(heightsOf(await read(readFileSync(scratch.path('out.tif'))))).toEqual([1, 3, 4, 5, 6, 8]);
    });

    it('finds the unit of a compound system, which has no key for it', async () => {
      spawnSync('gdal_translate', ['-a_srs', 'EPSG:2264+6360', scratch.write('in.asc', grid), scratch.path('out.tif')]);
      expect((await read(readFileSync(scratch.path('out.tif')))).cloud.georeference.unit).toBe('us-ft');
    });

    it.each([
      ['Int16', 'COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG'],
      ['Float64', 'COMPRESS=LZW BLOCKYSIZE=70'],
      ['Int32', 'COMPRESS=PACKBITS BIGTIFF=YES'],
      ['Float32', 'COMPRESS=DEFLATE PREDICTOR=3 TILED=YES BLOCKXSIZE=64 BLOCKYSIZE=32'],
      ['Float64', 'COMPRESS=DEFLATE PREDICTOR=2 INTERLEAVE=PIXEL'],
      ['Float32', 'COMPRESS=ZSTD PREDICTOR=3 INTERLEAVE=BAND'],
      ['Float32', 'COMPRESS=LERC_DEFLATE TILED=YES'],
    ])('%s with %s', async (type, options) => {
      const bands = options.includes('INTERLEAVE') ? ['-b', '1', '-b', '1'] : [];
      const creation = options.split(' ').flatMap((option) => ['-co', option]);
      spawnSync('gdal_translate', [
        '-ot',
        type,
        ...bands,
        ...creation,
        scratch.write('in.asc', grid),
        scratch.path('out.tif'),
      ]);
      const { points } = await read(readFileSync(scratch.path('out.tif')));
      expectClose(
        points,
        table.flatMap((row, y) => row.map((z, x) => [7001 + 2 * x, 9139 - 2 * y, z])),
        0,
      );
    });
  });
});

describe('PNG', () => {
  it.each([1, 2, 4, 8, 16])('reads grey of %d bits as heights, interlaced or not', async (bits) => {
    for (const [width, height, interlaced] of [
      [11, 13, false],
      [11, 13, true],
      [1, 3, true],
    ]) {
      const image = imageOf(width, height, (x, y) => [(x * 7919 + y * y * 613) % 2 ** bits]);
      const { points } = await read(makePng(image, { bits, interlaced }));
      expect(points).toEqual(image.flatMap((row, y) => row.map(([z], x) => [x, y, z])));
    }
  });

  it("reads another program's colour image as a picture", async () => {
    const data = Uint8Array.from({ length: 5 * 4 * 3 }, (_, i) => (i * 41) % 256);
    const { cloud, points } = await read(encodePng({ width: 5, height: 4, channels: 3, data }));
    expect([cloud.grid.kind, [...cloud.colors], points[5]]).toEqual([
      'picture',
      [...data],
      [0, 1, (103 + 144 + 185) / 3],
    ]);
  });

  it('looks up a palette, and lays a picture over white', async () => {
    const chunks = { PLTE: Buffer.of(10, 20, 30, 0, 0, 0, 200, 100, 0), tRNS: Buffer.of(255, 0) };
    const { cloud } = await read(makePng([[[2], [1], [0]]], { bits: 2, colorType: 3, chunks }));
    expect([...cloud.colors]).toEqual([200, 100, 0, 255, 255, 255, 10, 20, 30]);
  });

  it('takes transparent heights as gaps, and grey stored as RGB as heights', async () => {
    expect(heightsOf(await read(makePng([[[7], [9], [8]]], { chunks: { tRNS: Buffer.of(0, 9) } })))).toEqual([7, 8]);
    const rgba = makePng(
      [
        [
          [7, 7, 7, 1],
          [9, 9, 9, 0],
          [999, 999, 999, 5],
        ],
      ],
      { bits: 16, colorType: 6 },
    );
    expect(heightsOf(await read(rgba))).toEqual([7, 999]);
  });

  it('makes a picture of grey when asked', async () => {
    const { cloud } = await read(makePng([[[0], [25700], [65535]]], { bits: 16 }), { image: 'picture' });
    expect([cloud.grid.kind, ...cloud.colors]).toEqual(['picture', 0, 0, 0, 100, 100, 100, 255, 255, 255]);
  });

  const frame = makePng(
    imageOf(64, 48, (x) => [x === 0 ? 0 : 2000]),
    { bits: 16 },
  );

  it('projects a depth frame through its camera', async () => {
    const { points, cloud, warnings } = await read(frame, { fx: 50, fy: 40, cx: 31, cy: 20, depthScale: 500 });
    expect([points[0], cloud.count, cloud.grid.kind, warnings]).toEqual([[-2.4, -2, 4], 63 * 48, 'depth', []]);
  });

  it('tells which camera values it assumed, and hints at a frame read as heights', async () => {
    const { warnings } = await read(frame, { image: 'depth' });
    expect(warnings[0]).toContain('fx=52.5, fy=52.5, cx=31.5, cy=23.5 and depthScale=1000');
    expect((await read(frame)).warnings[0]).toContain('image=depth');
    expect(await refusal(frame, { fx: 0 })).toContain('above zero');
    expect(await refusal(makePng([[[1, 2, 3]]], { colorType: 2 }), { image: 'depth' })).toContain('in colour');
  });
});

describe('JPEG', () => {
  // Red in the top left quarter, green in the top right, dark below.
  const image = imageOf(32, 16, (x, y) => [y < 8 && x < 16 ? 250 : 0, y < 8 && x >= 16 ? 250 : 0, 0, 255]);
  const { data } = encodeJpeg({ width: 32, height: 16, data: Buffer.from(image.flat(2)) }, 95);
  const exif = (orientation) =>
    join(
      pack('u16', [0xffe1, 34], false),
      'Exif\0\0MM\0*',
      pack('u16', [0, 8, 1, 0x112, 3, 0, 1, orientation, 0, 0, 0], false),
    );

  it('decodes a large picture on a thread that cancelling stops', async () => {
    const large = encodeJpeg({ width: 600, height: 500, data: Buffer.alloc(1_200_000, 90) }).data;
    const { cloud } = await read(large);
    expect([cloud.count, cloud.colors.at(-1)]).toEqual([300_000, 90]);
    const parallel = { pause: () => Promise.reject(new Error('cancelled')) };
    await expect(read(large, { parallel })).rejects.toThrow('cancelled');
  });

  // The corners of the upright picture: top left, top right, bottom left, bottom right.
  it.each(['rg..', 'gr..', '..gr', '..rg', 'r.g.', '.r.g', '.g.r', 'g.r.'].map((corners, i) => [i + 1, corners]))(
    'turns orientation %d upright',
    async (orientation, corners) => {
      const { cloud } = await read(join(data.subarray(0, 2), exif(orientation), data.subarray(2)));
      const { width, kind } = cloud.grid;
      const seen = [0, width - 1, 512 - width, 511].map((pixel) =>
        cloud.colors[3 * pixel] > 200 ? 'r' : cloud.colors[3 * pixel + 1] > 200 ? 'g' : '.',
      );
      expect([kind, width, seen.join('')]).toEqual(['picture', orientation > 4 ? 16 : 32, corners]);
    },
  );
});
