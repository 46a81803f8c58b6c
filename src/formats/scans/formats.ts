import { extname } from 'node:path';
import { UserError } from '../../base/user-error';
import type { Reader } from './common/records';
import { readUpTo, type ScanFile } from './common/scan-file';
import { hasStlSize } from './mesh/stl-size';
import { openText, readUnits, wordsOf } from './text/text-file';

/** The start of a file. */
interface Head {
  readonly bytes: Buffer;
  /** Decoded as far as telling formats apart needs, without # comments, and with \n for each line end. */
  readonly text: string;
  readonly isText: boolean;
  readonly size: number;
  /** In lower case, with its dot. It only decides where content cannot. */
  readonly ending: string;
}

interface Format {
  readonly name: string;
  readonly endings: readonly string[];
  readonly matches: (head: Head) => boolean;
  readonly load: () => Promise<Reader>;
}

const HEAD_BYTES = 2 ** 14;

const startsWith =
  (...signatures: string[]) =>
  ({ bytes }: Head): boolean =>
    signatures.some((signature) => bytes.toString('latin1', 0, signature.length) === signature);

const reads =
  (pattern: RegExp) =>
  ({ text }: Head): boolean =>
    pattern.test(text);

/** The first that matches reads the file. */
const FORMATS: readonly Format[] = [
  {
    name: 'LAS',
    endings: ['.las', '.laz'],
    matches: startsWith('LASF'),
    load: async () => (await import('./las/read-las')).readLas,
  },
  {
    name: 'PLY',
    endings: ['.ply'],
    matches: reads(/^ply\s*\n/i),
    load: async () => (await import('./ply/read-ply')).readPly,
  },
  {
    name: 'PCD',
    endings: ['.pcd'],
    matches: ({ text }) => /^(FIELDS|COLUMNS)\s/im.test(text) && /^(SIZE|WIDTH|POINTS)\s+\d/im.test(text),
    load: async () => (await import('./pcd/read-pcd')).readPcd,
  },
  {
    name: 'PNG',
    endings: ['.png'],
    matches: startsWith('\x89PNG\r\n\x1a\n'),
    load: async () => (await import('./image/read-png')).readPng,
  },
  {
    name: 'JPEG',
    endings: ['.jpg', '.jpeg'],
    matches: startsWith('\xff\xd8\xff'),
    load: async () => (await import('./image/read-jpeg')).readJpeg,
  },
  {
    name: 'E57',
    endings: ['.e57'],
    matches: startsWith('ASTM-E57'),
    load: async () => (await import('./e57/read-e57')).readE57,
  },
  {
    name: 'TIFF',
    endings: ['.tif', '.tiff'],
    matches: startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: async () => (await import('./tiff/read-geotiff')).readGeoTiff,
  },
  {
    name: 'binary STL',
    endings: [],
    matches: ({ bytes, size, isText, ending }) => hasStlSize(bytes, size) || (!isText && ending === '.stl'),
    load: async () => (await import('./mesh/read-stl')).readBinaryStl,
  },
  {
    name: 'STL',
    endings: ['.stl'],
    matches: reads(/^solid\b.*\s+(facet|endsolid)\b/i),
    load: async () => (await import('./mesh/read-stl')).readAsciiStl,
  },
  {
    name: 'OFF',
    endings: ['.off'],
    matches: reads(/^(ST)?C?N?4?n?OFF\s*(\d+[ \t]+\d+[ \t\d]*\n|BINARY|\d+\n)/),
    load: async () => (await import('./mesh/read-off')).readOff,
  },
  {
    name: 'OBJ',
    endings: ['.obj'],
    matches: ({ text, isText, ending }) =>
      isText && ((ending === '.obj' && !/^[-+.\d]/.test(text)) || readsAsObj(text)),
    load: async () => (await import('./mesh/read-obj')).readObj,
  },
  {
    name: 'PTX',
    endings: ['.ptx'],
    matches: reads(/^\d+\s*\n\s*\d+\s*\n(\s*(\S+[ \t]+){2}\S+[ \t]*\n){4}\s*(\S+[ \t]+){3}\S+[ \t]*\n/),
    load: async () => (await import('./ptx/read-ptx')).readPtx,
  },
  {
    name: 'ESRI ASCII grid',
    endings: [],
    matches: ({ text }) => /^\s*ncols\b/im.test(text) && /^\s*nrows\b/im.test(text),
    load: async () => (await import('./raster/read-esri-grid')).readEsriGrid,
  },
  {
    name: 'PTS',
    endings: [],
    matches: ({ isText, ending }) => isText && ending === '.pts',
    load: async () => (await import('./xyz/read-xyz')).readPts,
  },
  {
    name: 'text',
    endings: [],
    matches: ({ isText }) => isText,
    load: async () => (await import('./xyz/read-xyz')).readXyz,
  },
];

/** The usual endings of scans, without dots, for file dialogs and for finding the scans in a folder. */
export const SCAN_ENDINGS: readonly string[] = [
  ...FORMATS.flatMap(({ endings }) => endings.map((ending) => ending.slice(1))),
  ...['asc', 'pts', 'xyz', 'csv', 'tsv', 'txt'],
];

const EXPORT_POINTS = 'Export its points as LAS, E57, PLY or text.';

/** Files that people mistake for scans, some of which hold rows of numbers that are not points. */
const OTHER_FILES: readonly (readonly [matches: (head: Head) => boolean, cause: string])[] = [
  [startsWith('PK\x03\x04'), 'it is a ZIP archive or a spreadsheet. Unpack it, or save the sheet as CSV.'],
  [startsWith('\xd0\xcf\x11\xe0'), 'it is an Office document. Save the sheet as CSV.'],
  [
    startsWith('\x1f\x8b', 'BZh9', '\xfd7zXZ', '7z\xbc\xaf', 'Rar!', '\x28\xb5\x2f\xfd'),
    'it is compressed. Unpack it first.',
  ],
  [startsWith('%PDF'), `it is a PDF document. ${EXPORT_POINTS}`],
  [startsWith('glTF'), `it is a glTF model. ${EXPORT_POINTS}`],
  [reads(/^version https:\/\/git-lfs/), 'it is a Git LFS pointer, not the scan itself. Run git lfs pull.'],
  [reads(/^<(\?xml|!doctype|html)/i), `it is a web page or XML. If it is a failed download, fetch it again.`],
  [reads(/^(\{\s*"|\[\s*[[{])/), `it is JSON. ${EXPORT_POINTS}`],
  [reads(/^(ISO-10303-21|0\s+SECTION\s|.{72}S[ 0]{6}1\n)/), `it is a CAD file. ${EXPORT_POINTS}`],
  [reads(/^DATASET [A-Z_]+\s*$/m), `it is a VTK data set. ${EXPORT_POINTS}`],
  [reads(/^(DSAA\s|north:.*\nsouth:)/), 'it is a Surfer or GRASS grid. Export it as GeoTIFF or an ESRI ASCII grid.'],
];

export function readerFor(file: ScanFile, path: string): Promise<Reader> {
  const head = readHead(file, path);
  const other = OTHER_FILES.find(([matches]) => matches(head));
  if (other) throw new UserError(other[1]);
  const format = FORMATS.find(({ matches }) => matches(head));
  const expected = FORMATS.find(({ endings }) => endings.includes(head.ending));
  // A mesh or a scan whose header is damaged still holds rows of numbers, but not all of them are points.
  const isMangled = format?.name === 'text' && expected && !isPlainTable(head.text);
  if (format && !isMangled) return format.load();
  throw new UserError(
    expected
      ? `its name ends in ${head.ending}, but it does not start as ${expected.name} files do. Copy or export it again.`
      : `it is not in a format that Knotwork reads. ${EXPORT_POINTS}`,
  );
}

/** Vertices, and no line that starts with anything but a keyword, since a point's name may be v too. */
function readsAsObj(text: string): boolean {
  const lines = text.split('\n').slice(0, -1);
  const isKnown = (line: string): boolean => /^\s*(v[ntp]?|[fgolps]|mtllib|usemtl|$)(\s|$)/.test(line);
  return lines.some((line) => /^\s*v\s/.test(line)) && lines.every(isKnown);
}

/** Whether every whole line has as many words as the others, and enough for a point. */
function isPlainTable(text: string): boolean {
  const widths = text.split('\n').map((line) => wordsOf(line.replace(/[,;]/g, ' ')).length);
  const [width, ...others] = new Set(widths.slice(0, -1).filter(Boolean));
  return width >= 3 && others.length === 0;
}

function readHead(file: ScanFile, path: string): Head {
  const units = readUnits(openText(file), 0, HEAD_BYTES);
  // Control characters, but for tabs, line ends and the end mark of DOS.
  const controls = units.match(/[^\t-\r\x1a -\uffff]/g)?.length ?? 0; // eslint-disable-line no-control-regex
  return {
    bytes: readUpTo(file, 0, HEAD_BYTES),
    text: units.replace(/\r\n?/g, '\n').replace(/#.*/g, '').trimStart(),
    isText: controls <= 0.01 * units.length,
    size: file.size,
    ending: extname(path).toLowerCase(),
  };
}
