import { existsSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.KNOTWORK_TEST_DATA ?? '';

/** Tests on real scans use `describe.skipIf(!hasRealData)`. */
export const hasRealData = folder !== '' && existsSync(join(folder, 'scans'));

export const realFile = (...parts) => join(folder, ...parts);
