import { UserError } from '../../../base/user-error';
import { allocateRecords, type Reader } from '../common/records';
import { SPACED } from '../text/cells';
import { Rows } from '../text/rows';
import { openText, wordsOf } from '../text/text-file';

/** The vertices of a Wavefront OBJ, with the colours that scanning programs put after them. */
export const readObj: Reader = async (file, context) => {
  const rows = await Rows.of({ text: openText(file), start: 0, firstLine: 1, keyword: 'v' }, context);
  if (rows.count === 0) throw new UserError('it is an OBJ file without vertices. Export it with its points.');
  const hasColors = wordsOf(rows.slice(0, 1)[0].text.replace(/#.*/, '')).length >= 7;
  const records = allocateRecords(rows.count, hasColors ? 'floats' : undefined);
  await rows.parseStrictly({ ...SPACED, columns: hasColors ? [1, 2, 3, 4, 5, 6] : [1, 2, 3] }, records);
  return { format: 'OBJ', records };
};
