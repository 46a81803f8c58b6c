import { counted } from '../../../base/text';
import { readBinaryRecords } from '../common/binary-records';
import { fewerThanClaimed, surplusWarning } from '../common/faults';
import type { Reader, Records } from '../common/records';
import type { ScanFile } from '../common/scan-file';
import type { ReadContext } from '../read-scan';
import { lasGeoreference } from './las-georeference';
import { readLasHeader, type LasHeader } from './las-header';
import { readLaz } from './read-laz';

export const readLas: Reader = async (file, context) => {
  const header = readLasHeader(file);
  const warnings: string[] = [];
  const records = await (header.isCompressed
    ? readLaz(file, header, context)
    : readPlain(file, header, context, warnings));
  const isCloudOptimized = header.variableRecords.some(({ user }) => user === 'copc');
  const name = !header.isCompressed ? 'LAS' : isCloudOptimized ? 'COPC, LAZ' : 'LAZ';
  return {
    format: `${name} ${header.version}, point format ${header.pointFormat}`,
    records,
    georeference: lasGeoreference(header),
    statedBox: header.box,
    warnings,
  };
};

function readPlain(file: ScanFile, header: LasHeader, context: ReadContext, warnings: string[]): Promise<Records> {
  const { layout, pointsStart, pointsEnd } = header;
  const held = Math.floor((pointsEnd - pointsStart) / layout.recordBytes);
  if (held < header.count) throw fewerThanClaimed(header.count, held);
  // A writer that is stopped early leaves the count at zero.
  if (header.count === 0)
    warnings.push(`The header counts no points, so the ${counted(held, 'point')} after it were read.`);
  else if (held > header.count) warnings.push(surplusWarning(header.count));
  return readBinaryRecords(file, { start: pointsStart, count: header.count || held }, layout, context);
}
