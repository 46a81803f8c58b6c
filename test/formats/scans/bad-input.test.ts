import { readFileSync, truncateSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it, vi } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { sharedBytesAllocated } from '../../../src/base/shared-arrays';
import { UserError } from '../../../src/base/user-error';
import { readScan } from '../../../src/formats/scans/read-scan';
import { hasRealData, realFile } from '../../support/real-data';
import { join, lines, pack, POINTS } from './makers/bytes';
import { cartesianFields, integerField, makeE57 } from './makers/e57';
import { geoKeys, makeLas } from './makers/las';
import { makeAsciiStl, makeBinaryStl, makeGrid, makeObj, makeOff, makePtx } from './makers/meshes';
import { makePcd } from './makers/pcd';
import { makePly } from './makers/ply';
import { imageOf, makePng } from './makers/png';
import { makeTiff } from './makers/tiff';
import { scanReader } from './reading';

const { refusal, scratch } = scanReader();
const RUNS = Number(process.env.KNOTWORK_FUZZ_RUNS ?? 120);
const heights = POINTS.map((point) => point[2]);
const e57Scans = [
  {
    fields: [
      ...cartesianFields(POINTS),
      integerField(
        'cartesianInvalidState',
        heights.map(() => 0),
        0,
        2,
      ),
    ],
  },
];
const keys = geoKeys({ 1024: 1, 3072: 32632 });

/** Formats that say how much they hold, so that a cut always shows. */
const COUNTED = {
  'ascii.ply': makePly('ascii'),
  'binary.ply': makePly('binary_little_endian'),
  'lists.ply': makePly('binary_big_endian', { withList: true }),
  'ascii.pcd': makePcd('ascii'),
  'binary.pcd': makePcd('binary', { width: 4 }),
  'compressed.pcd': makePcd('binary_compressed'),
  'old.las': makeLas({ format: 3, projection: [[34735, pack('u16', keys)]] }),
  'new.las': makeLas({ minor: 4, format: 7, projection: [[2112, Buffer.from('PROJCS["A",UNIT["metre",1]]')]] }),
  'scan.e57': makeE57(e57Scans),
  'scan.pts': `12\n${lines(POINTS)}`,
  'scan.ptx': makePtx(),
  'scan.off': makeOff(),
  'ascii.stl': makeAsciiStl(),
  'binary.stl': makeBinaryStl(),
  'grid.asc': makeGrid(),
  'plain.tif': makeTiff(heights, { 34735: ['u16', keys] }),
  'deflated.tif': makeTiff(heights, { 259: ['u16', [8]] }, deflateSync(pack('f32', heights))),
  'scan.png': makePng(
    imageOf(9, 9, (x, y) => [x * y]),
    { interlaced: true },
  ),
  'scan.jpg': encodeJpeg({ width: 16, height: 16, data: Buffer.alloc(1024, 'knots') }).data,
  ...Object.fromEntries(
    (hasRealData
      ? ['laz/simple.laz', 'laz/1_4_w_evlr.laz', 'copc/1.2-with-color.copc.laz', 'geotiff/elev.tif']
      : []
    ).map((path) => [path.replace('/', '-'), readFileSync(realFile('formats', path))]),
  ),
};
const ALL = {
  ...COUNTED,
  'scan.obj': makeObj(),
  'scan.csv': `id,x,y,z\n${lines(
    POINTS.map((point, i) => [i, ...point]),
    ',',
  )}`,
};

/** The number of points, or undefined for a refusal. Anything else fails the test. */
async function outcome(name, content) {
  const before = sharedBytesAllocated();
  try {
    const { cloud } = await readScan(scratch.write(name, content), {}, { parallel: serial });
    expect(cloud.positions.every(Number.isFinite)).toBe(true);
    return cloud.count;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(error.message).toMatch(/^Cannot read .*\.$/);
    expect(error.message.replace(/".*"/, '')).not.toMatch(/undefined|NaN|Infinity/);
    return undefined;
  } finally {
    expect(sharedBytesAllocated() - before).toBeLessThan(2 ** 26);
  }
}

const edits = fc.array(
  fc.tuple(
    fc.oneof(fc.nat(400), fc.nat(), fc.integer({ min: -200, max: -1 })),
    fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 4 }),
      fc
        .constantFrom('\0\0\0\0', '\xff\xff\xff\x7f', '\n', ' ', '-', '99999999')
        .map((text) => Buffer.from(text, 'latin1')),
    ),
  ),
  { minLength: 1, maxLength: 3 },
);

function corrupt(content, changes) {
  const bytes = Buffer.from(content);
  for (const [at, patch] of changes) Buffer.from(patch).copy(bytes, (at + 200 * bytes.length) % bytes.length);
  return bytes;
}

describe.each(Object.entries(ALL))('%s', (name, content) => {
  it('is refused when cut, unless no point is lost', async () => {
    const whole = await outcome(name, content);
    expect(whole).toBeGreaterThan(0);
    const cut = fc.asyncProperty(fc.noBias(fc.nat(content.length - 1)), async (length) => {
      const count = await outcome(name, Buffer.from(content).subarray(0, length));
      if (name in COUNTED) expect([undefined, whole]).toContain(count);
    });
    await fc.assert(cut, { seed: 1, numRuns: RUNS / 2 });
  });

  it('gives finite points or a plain message when corrupt, and prints nothing', async () => {
    const printers = ['log', 'warn', 'error'].map((method) => vi.spyOn(console, method));
    const damage = fc.asyncProperty(edits, async (changes) => void (await outcome(name, corrupt(content, changes))));
    await fc.assert(damage, { seed: 2, numRuns: name.startsWith('copc') ? RUNS / 6 : RUNS });
    for (const printer of printers) expect(printer).not.toHaveBeenCalled();
  });
});

it('copes with an E57 file that is corrupt under sound checksums', async () => {
  const damage = fc.asyncProperty(edits, async (changes) => {
    await outcome('scan.e57', makeE57(e57Scans, { tamper: (content) => corrupt(content, changes) }));
  });
  await fc.assert(damage, { seed: 4, numRuns: 3 * RUNS });
});

describe('a header that claims too much', () => {
  const CLAIM = 150_000_000;
  const edited = (content, from, to) =>
    Buffer.from(Buffer.from(content).toString('latin1').replaceAll(from, to), 'latin1');
  const patched = (content, at) => corrupt(content, [[at, pack('u32', [CLAIM])]]);

  it.each(
    Object.entries({
      'ascii.ply': edited(ALL['ascii.ply'], 'vertex 12', `vertex ${CLAIM}`),
      'binary.ply': edited(ALL['binary.ply'], 'vertex 12', `vertex ${CLAIM}`),
      ...Object.fromEntries(
        ['ascii.pcd', 'binary.pcd', 'compressed.pcd'].map((name) => [
          name,
          edited(ALL[name], 'POINTS 12', `POINTS ${CLAIM}`),
        ]),
      ),
      'scan.las': patched(ALL['old.las'], 107),
      'scan.stl': patched(ALL['binary.stl'], 80),
      'scan.e57': makeE57([{ ...e57Scans[0], count: CLAIM }]),
      'scan.ptx': `40000\n3000${makePtx().slice(3)}`,
      'scan.off': edited(makeOff(), '12 1 0', `${CLAIM} 1 0`),
      'grid.asc': edited(makeGrid(), 'NCOLS 3', 'NCOLS 50000000'),
      'scan.tif': makeTiff(heights, { 256: ['u32', [50_000_000]] }),
      'scan.png': makePng([[[1]]], { size: [12_000, 12_000] }),
      'scan.jpg': edited(ALL['scan.jpg'], '\x08\0\x10\0\x10', '\x08\x30\0\x30\0'),
      ...(hasRealData && { 'scan.laz': patched(ALL['laz-simple.laz'], 107) }),
    }),
  )('is refused before anything is allocated: %s', async (name, content) => {
    const before = sharedBytesAllocated();
    expect(await refusal(content, { name })).toMatch(/claims|does not match/);
    expect(sharedBytesAllocated() - before).toBeLessThan(2 ** 12);
  });

  it('names the limit for a scan that really is that large', async () => {
    const header = 'ply\nformat binary_little_endian 1.0\nelement vertex 200000001\n';
    const path = scratch.write(
      'huge.ply',
      `${header}${lines([...'xyz'].map((axis) => ['property uchar', axis]))}end_header\n`,
    );
    truncateSync(path, 7e8);
    await expect(readScan(path, {}, { parallel: serial })).rejects.toThrow('the limit is 200,000,000');
  });
});

describe('what is not a scan', () => {
  it.each([
    ['a.ply', '', 'it is empty'],
    ['a.xyz', 'Dear reader,\nthis is a letter.\n', 'no row holds three numbers'],
    ['a.xyz', 'nan nan nan\n'.repeat(3), 'no valid points'],
    ['a.las', Buffer.alloc(999, '\x01\x02\x03'), 'does not start as LAS files do'],
    ['a.ply', makePly('ascii').subarray(4), 'does not start as PLY files do'],
    ['a.bin', Buffer.alloc(999, '\x01\x02\x03'), 'not in a format that Knotwork reads'],
    ['a.xyz', gzipSync(lines(POINTS)), 'Unpack it'],
    ['a.xlsx', join('PK\x03\x04', Buffer.alloc(99)), 'save the sheet as CSV'],
    ['a.laz', '<!DOCTYPE html><title>404</title>', 'failed download'],
  ])('%s, case %#, is told apart', async (name, content, cause) => {
    expect(await refusal(content, { name })).toContain(cause);
  });

  it('names a folder and a missing file', async () => {
    await expect(readScan(scratch.root, {}, { parallel: serial })).rejects.toThrow('it is a folder');
    await expect(readScan(scratch.path('none.las'), {}, { parallel: serial })).rejects.toThrow('no such file');
  });
});
