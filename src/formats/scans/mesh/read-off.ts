import { UserError } from '../../../base/user-error';
import { fewerThanClaimed, parseCount } from '../common/faults';
import { allocateRecords, type Reader } from '../common/records';
import { SPACED } from '../text/cells';
import { Rows } from '../text/rows';
import { openText } from '../text/text-file';
import { readTextHeader } from '../text/text-header';

/** The counts may follow the keyword on its line, in some collections without a space. */
const headerWords = (lines: readonly string[][]): string[] =>
  lines.flat().flatMap((word) => word.split(/(?<=OFF)(?=\d)/i));

/** Geomview's OFF. Letters before the keyword tell what follows x, y and z: N a normal, then C a colour. */
export const readOff: Reader = async (file, context) => {
  const { lines, body } = readTextHeader(openText(file), (read) => headerWords(read).length > 1, 'line of counts');
  const [keyword, vertices, faces = '0'] = headerWords(lines);
  if (/[4n]OFF/.test(keyword) || /^binary$/i.test(vertices)) {
    throw new UserError('it is a binary OFF file, or not in three dimensions. Save it as PLY or plain OFF.');
  }
  const count = parseCount(vertices, 'the number of vertices');
  const faceCount = parseCount(faces, 'the number of faces');
  const rows = await Rows.of(body, context);
  if (rows.count < count) throw fewerThanClaimed(count, rows.count);
  // Otherwise a count that is too high would make points of the faces.
  if (rows.count < count + faceCount) throw fewerThanClaimed(faceCount, rows.count - count, 'face');
  const red = /N/.test(keyword) ? 6 : 3;
  const colors = /C/i.test(keyword) ? [red, red + 1, red + 2] : [];
  const records = allocateRecords(count, colors.length > 0 ? 'floats' : undefined);
  await rows.parseStrictly({ ...SPACED, columns: [0, 1, 2, ...colors] }, records);
  return { format: 'OFF', records };
};
