import { join } from 'node:path';
import { formatNumber } from '../../src/base/text';
import { fitDomain } from '../../src/geometry/height-field/fit-domain';
import { measureDeviation } from '../../src/geometry/inspect/deviation';
import { LIGHT_FAIRING } from '../../src/geometry/least-squares/fit-heights';
import { fitLattice } from '../../src/geometry/least-squares/fit-lattice';
import { frankeCloud } from '../support/franke';
import { writePly } from '../support/tubes';
import { runWhole } from './programs';
import { benchmark, printRow, timed } from './timing';
import { scipyFit } from './uniform-fit';

const CONTROLS = 131;

benchmark('Least squares, 1 million points, 131 × 131', async ({ parallel, folder }) => {
  const cloud = await frankeCloud(1_000_000);
  const ours = await timed(async () => {
    const domain = await fitDomain(cloud, {}, parallel);
    const options = { controlsU: CONTROLS, controlsV: CONTROLS, fairing: LIGHT_FAIRING };
    return { domain, surface: await fitLattice(domain, options, parallel) };
  }, 11);
  const scipy = scipyFit(cloud.positions, 1, [CONTROLS, CONTROLS], folder);
  const errors = (rms) => `RMS ${formatNumber(rms)}${scipy ? ` and ${formatNumber(scipy.rms)}` : ''}`;
  const { rms } = await measureDeviation(ours.result.surface, ours.result.domain, {}, parallel);
  printRow('The fit alone, sorting included', ours.seconds, { name: 'scipy', ...scipy }, errors(rms));
  writePly(join(folder, 'scan.ply'), cloud.positions);
  const settings = [`controlsU=${CONTROLS}`, `controlsV=${CONTROLS}`];
  const whole = await timed(() => runWhole('least-squares scan.ply', settings, folder), 7);
  printRow(
    'Our whole process, from a PLY',
    whole.seconds,
    { name: "scipy's fit", ...scipy },
    errors(whole.result.fit.rms),
  );
});
