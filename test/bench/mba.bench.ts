import { formatNumber } from '../../src/base/text';
import { fitDomain } from '../../src/geometry/height-field/fit-domain';
import { measureDeviation } from '../../src/geometry/inspect/deviation';
import { addLevel } from '../../src/geometry/mba/add-level';
import { fitPlane } from '../../src/geometry/mba/fit-plane';
import { frankeCloud } from '../support/franke';
import { textbookMba } from '../support/textbook-mba';
import { benchmark, printRow, timed } from './timing';

const LEVELS = 9;

benchmark('Multilevel B-splines', async ({ parallel }) => {
  const cloud = await frankeCloud(1_000_000);
  const { min, max } = cloud.box;
  const ours = await timed(async () => {
    const domain = await fitDomain(cloud, {}, parallel);
    let surface = await fitPlane(domain, 1, parallel);
    for (let level = 0; level < LEVELS; level++) surface = await addLevel(surface, domain, 'standard', parallel);
    return (await measureDeviation(surface, domain, {}, parallel)).rms;
  }, 11);
  const box = [min[0], min[1], max[0], max[1]];
  const textbook = await timed(() => textbookMba(cloud.positions, { box, levels: LEVELS }).rms, 3);
  const errors = `RMS ${formatNumber(ours.result)} and ${formatNumber(textbook.result)}`;
  printRow('1 million points, 9 levels, sorting included', ours.seconds, { name: 'textbook', ...textbook }, errors);
});
