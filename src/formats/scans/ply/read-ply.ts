import { surplusWarning } from '../common/faults';
import type { Reader } from '../common/records';
import { openText } from '../text/text-file';
import { readAsciiPly } from './ascii-ply';
import { readBinaryPly } from './binary-ply';
import { readPlyHeader } from './ply-header';

export const readPly: Reader = async (file, context) => {
  const header = readPlyHeader(openText(file));
  const read = header.encoding === 'ascii' ? readAsciiPly : readBinaryPly;
  const { records, raster, hasSurplus } = await read(header, context);
  const warnings = hasSurplus ? [surplusWarning(header.vertex.count)] : [];
  return { format: `PLY, ${header.encoding.replace('_', ' ').replace('_', '-')}`, records, raster, warnings };
};
