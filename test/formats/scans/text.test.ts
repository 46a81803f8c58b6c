import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseNumber } from '../../../src/formats/scans/text/parse-number';
import { join, lines } from './makers/bytes';
import { forSeeds } from '../../geometry/spline/for-seeds';
import { scanReader } from './reading';

const { read, refusal } = scanReader('scan.txt');

const SURVEY = Array.from({ length: 30 }, (_, i) =>
  [512300.125 + ((i * 37) % 91) * 1.013, 4320900.5 + ((i * 53) % 87) * 0.707, -3.25 + ((i * 11) % 17) * 0.41].map(
    (value) => Number(value.toFixed(3)),
  ),
);
const CLEAN = lines(SURVEY);
const rows = (row, delimiter = ',') =>
  lines(
    SURVEY.map((point, i) => row(...point, i)),
    delimiter,
  );
const comma = (value) => String(value).replace('.', ',');
const GERMAN = `Punkt;Höhe;Hochwert;Rechtswert;Art\n${rows((x, y, z, i) => [i + 1, comma(z), comma(y), comma(x), 'Böschung'], ';')}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('text as people save it', () => {
  it.each(
    Object.entries({
      'UTF-8': GERMAN,
      'UTF-8 with a mark': `\ufeff${GERMAN}`,
      'UTF-8 with a mark and no header': `\ufeff${CLEAN}`,
      'UTF-16 with a mark': utf16(`\ufeff${GERMAN}`),
      'UTF-16, big-endian': utf16(`\ufeff${GERMAN}`).swap16(),
      'UTF-16 without a mark': utf16(CLEAN),
      'Windows-1252': join(Buffer.of(0x93, 0x80, 0x94, 10), Buffer.from(GERMAN, 'latin1')),
      'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'doubled returns': CLEAN.replaceAll('\n', '\r\r\n'),
      'no last line end': CLEAN.trimEnd(),
      'the end mark of DOS': `${CLEAN}\x1a`,
      'aligned spaces': rows((...point) => point.slice(0, 3).map((value) => String(value).padStart(14)), ''),
      tabs: lines(SURVEY, '\t'),
      commas: lines(SURVEY, ','),
      'commas and spaces': lines(SURVEY, ', '),
      semicolons: lines(SURVEY, ';'),
      bars: lines(SURVEY, ' | '),
      'a delimiter after each row': rows((x, y, z) => [x, y, z, ''], ';'),
      'decimal commas between semicolons': lines(SURVEY, ';').replaceAll('.', ','),
      'decimal commas between spaces': CLEAN.replaceAll('.', ','),
      'decimal commas between tabs': lines(SURVEY, '\t').replaceAll('.', ','),
      'decimal commas in quotes': rows((x, y, z) => [x, y, z].map((value) => `"${comma(value)}"`)),
      'thousands separators': rows((x, y, z) => [x, y, z].map((value) => `"${value.toLocaleString('en-US')}"`)),
      'German thousands separators': rows((x, y, z) => [x, y, z].map((value) => value.toLocaleString('de-DE')), ';'),
      exponents: rows((x, y, z) => [x, y, z].map((value) => value.toExponential(18)), ' '),
      'true minus signs': CLEAN.replaceAll('-', '\u2212'),
      'full-width digits': CLEAN.replaceAll('5', '５'),
      quotes: `"X","Y","Z"\n${rows((x, y, z) => [x, y, z].map((value) => `"${value}"`))}`,
      "Excel's sep line": `sep=;\nx;y;z\n${lines(SURVEY, ';')}`,
      titles: `Site survey\nJob 12 of 2024, page 1 of 3\n\n${CLEAN}`,
      'a title above the header': `Dam 3,,\n,,\nZ,X,Y\n${rows((x, y, z) => [z, x, y])}`,
      comments: `# made 2024 05 06\n// by hand\n${CLEAN.replace('\n', ' # first\n% 1 2 3\n')}# end\n`,
      'a header in a comment': `//Y,X,Z\n${rows((x, y, z) => [y, x, z])}`,
      'a count line': `30\n${CLEAN}`,
      'a header and a count line': `//X Y Z\n30\n${CLEAN}`,
      'empty rows': `\n\n${lines(SURVEY, ',').replaceAll('\n', '\n \n,,\n')}`,
      'point numbers': rows((x, y, z, i) => [i + 1, x, y, z]),
      'point numbers with gaps': rows((x, y, z, i) => [1000 + ((i * 7) % 31), x, y, z], ' '),
      'point numbers and codes': rows((x, y, z, i) => [i + 1, x, y, z, 'TOP OF BANK']),
      'point names': rows((x, y, z, i) => [`P${i}`, x, y, z], ' '),
      'names with spaces and commas': rows((x, y, z, i) => [`"Pole ${i}, north"`, x, y, z]),
      'names and numbers mixed': rows((x, y, z, i) => [i % 3 ? i : `CP${i}`, x, y, z]),
      'codes on some rows': rows((x, y, z, i) => [i + 1, x, y, z, i % 4 ? '' : 'kerb']),
      'an unnamed index, as from pandas': `,x,y,z\n${rows((x, y, z, i) => [i, x, y, z])}`,
      'row names, as from R': `"x" "y" "z"\n${rows((x, y, z, i) => [`"${i + 1}"`, x, y, z], ' ')}`,
      'intensities after z': rows((x, y, z, i) => [x, y, z, i * 13], ' '),
      'a row of units': `E,N,H\nm,m,m\n${lines(SURVEY, ',')}`,
    }),
  )('%s', async (_, content) => {
    const { points, warnings } = await read(content);
    expect(points).toEqual(SURVEY);
    expect(warnings).toEqual([]);
  });

  it.each([
    'x y z',
    'X Y Z',
    'Easting Northing Elevation',
    'EAST NORTH ELEV',
    'E N H',
    'e n z',
    'Rechtswert Hochwert Höhe',
    'Este Norte Cota',
    'Est Nord Altitude',
    'x_coord y_coord z_coord',
    'X(m) Y(m) Z(m)',
    'POINT_X POINT_Y POINT_Z',
  ])('finds the columns %s in any order', async (header) => {
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      const table = [header.split(' '), ...SURVEY].map((row) => [...order].map((axis) => row[axis]));
      expect((await read(lines(table, ','))).points).toEqual(SURVEY);
    }
  });

  it('keeps colours, classes and units that a header names', async () => {
    const { cloud } = await read(
      `X [ft],Y [ft],Z [ft],Blue,Green,Red,Class\n${rows((x, y, z) => [x, y, z, 3, 2, 100, 6])}`,
    );
    expect([...cloud.colors.subarray(0, 3), cloud.classes[0]]).toEqual([100, 2, 3, 6]);
    expect(cloud.georeference).toEqual({ unit: 'ft' });
  });

  it('does not take the first column of a whole-numbered grid for point numbers', async () => {
    const grid = Array.from({ length: 100 }, (_, i) => [i % 10, Math.floor(i / 10), i / 8, 7]);
    expect((await read(lines(grid))).points).toEqual(grid.map((row) => row.slice(0, 3)));
  });

  it('tells a point list from a grid by content', async () => {
    expect((await read(CLEAN, { name: 'scan.asc' })).points).toEqual(SURVEY);
  });
});

describe('text that needs a word', () => {
  it.each(['#N/A', '#DIV/0!', '#VALUE!', '#NAME?', '#WERT!'])('does not take %s for a comment', async (cell) => {
    const { warnings } = await read(`x y z\n# note\n${CLEAN.replace('\n', `\n${cell} 1 2\n`)}`);
    expect(warnings).toEqual([expect.stringMatching(/^Skipped 1 row .* line 4/)]);
  });

  it('counts skipped rows, and gives the line of the first', async () => {
    const { points, warnings } = await read(`x y z\n\n${CLEAN.replace('\n', '\n1 2\nNaN 1 2\n')}total\n`);
    expect(points).toEqual(SURVEY);
    expect(warnings).toEqual(['Skipped 3 rows without a valid x, y and z. The first is line 4: "1 2".']);
  });

  it.each(['\n', '\r\n', '\r'])('keeps every row and line number across blocks that end in %j', async (end) => {
    const table = Array.from({ length: 60_000 }, (_, i) => [i / 8, (i % 97) + 0.5, -i - 1]);
    const text = table.map((row, i) => (i === 50_000 ? 'broken' : row.join(' '))).join(end);
    const { points, warnings } = await read(text);
    expect(points.join()).toBe(table.filter((_, i) => i !== 50_000).join());
    expect(warnings[0]).toContain('line 50,001');
  });

  it.each([
    [
      'decimal commas between commas',
      lines(
        SURVEY.map((point) => point.map((value) => comma(value.toFixed(3)))),
        ',',
      ),
    ],
    ['a repeating whole number first', rows((x, y, z, i) => [i % 3, x, y, z])],
    ['two columns named x', `x,y,z,x\n${rows((x, y, z) => [x, y, z, x])}`],
    ['no name for z', `x,y,a,b\n${rows((x, y, z) => [x, y, z, z])}`],
  ])('names the columns setting for %s', async (_, content) => {
    expect(await refusal(content)).toContain('columns=');
  });

  it('lets the columns setting settle it', async () => {
    const content = rows((x, y, z, i) => [i % 3, y, x, z]);
    expect((await read(content, { columns: 'code,y,x,z' })).points).toEqual(SURVEY);
    expect(await refusal(content, { columns: 'x,y' })).toContain('must name x, y and z');
    expect(await refusal(content, { columns: 'a,b,c,x,y,z' })).toContain('the rows have only 4');
  });

  it('warns of northings first, and of a count that is wrong', async () => {
    expect((await read(rows((x, y, z, i) => [i + 1, y, x, z]))).warnings[0]).toContain('columns=id,y,x,z');
    expect((await read(`40\n${CLEAN}`)).warnings[0]).toContain('says 40 points, but the file holds 30');
  });

  it('warns of no-data values that were exported as points', async () => {
    expect((await read(`${CLEAN}512300 4320900 -9999\n`)).warnings).toEqual([expect.stringContaining('no data')]);
  });

  it('reads each scan of a PTS file, and refuses one that is cut off', async () => {
    const scan = `30\n${rows((x, y, z) => [x, y, z, -1200, 90, 80, 70], ' ')}`;
    const { points, cloud, warnings } = await read(scan + scan, { name: 'scan.pts' });
    expect([points, [...cloud.colors.subarray(-3)], warnings]).toEqual([[...SURVEY, ...SURVEY], [90, 80, 70], []]);
    expect(await refusal(`31\n${CLEAN}`, { name: 'scan.pts' })).toContain('claims 31 points');
  });

  it('offers a metric frame for degrees, and says what it assumed', async () => {
    const degrees = rows((x, y, z) => [8 + (x - 512300) / 1e5, 47 + (y - 4320900) / 1e5, z]);
    for (const content of [degrees, `lon,lat,alt\n${degrees}`]) {
      expect((await read(content)).warnings).toEqual([expect.stringMatching(/metric=true\.$/)]);
      const { cloud, warnings } = await read(content, { metric: true });
      expect([cloud.georeference.unit, warnings.length]).toEqual(['m', content === degrees ? 1 : 0]);
    }
    expect((await read(CLEAN, { metric: true })).warnings[0]).toContain('changed nothing');
  });
});

it('parses every number as the language does', () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const spelled = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.tuple(digits(9), digits(16)).map((parts) => `-${parts.join('.')}`),
    fc.tuple(digits(1), digits(20), fc.integer({ min: -30, max: 30 })).map(([a, b, power]) => `${a}.${b}E${power}`),
  );
  const value = new Float64Array(1);
  const agrees = (text) =>
    parseNumber(Buffer.from(`${text} `), 0, 46, value, 0) === text.length && Object.is(value[0], Number(text));
  fc.assert(fc.property(spelled, agrees), { seed: 3, numRuns: 10_000 });
});

it('reads plain rows and odd ones, in any mixture, as the language does', () =>
  forSeeds(async (random) => {
    const pick = (list) => list[Math.floor(list.length * random.uniform())];
    const [delimiter, end, oddShare] = [pick([' ', '\t', ',', ';']), pick(['\n', '\r\n', '\r']), pick([0, 0.002, 0.3])];
    const number = () => (random.uniform() - 0.5) * 10 ** pick([-4, 0, 3, 7]);
    const plain = [(x) => x.toFixed(3), (x) => x.toExponential(6), (x) => `+${Math.abs(x).toFixed(0)}.`];
    const odd = [String, (x) => x.toExponential(18), (x) => `"${x.toFixed(2)}"`];
    const rows = Array.from({ length: 9000 }, () =>
      [0, 1, 2].map(() => pick(random.uniform() < oddShare ? odd : plain)(number())),
    );
    const lines = rows.map(([x, y, z], i) => {
      const between = random.uniform() < oddShare ? pick([end, `# note${end}`]) : '';
      return between + [x, `P${i}`, y, z, i % 19].join(delimiter);
    });
    const { points, cloud } = await read(lines.join(end), { columns: 'x,id,y,z,class' });
    expect(points).toEqual(rows.map((row) => row.map((cell) => Number(cell.replaceAll('"', '')) + 0)));
    expect([...cloud.classes]).toEqual(rows.map((_, i) => i % 19));
  }, 16));
