import { formatCount, formatNumber } from '../../src/base/text';
import { fitDomain } from '../../src/geometry/height-field/fit-domain';
import { measureDeviation } from '../../src/geometry/inspect/deviation';
import { LIGHT_FAIRING } from '../../src/geometry/least-squares/fit-heights';
import { fitLattice } from '../../src/geometry/least-squares/fit-lattice';
import { configure } from '../../src/host/configure';
import { openGraph } from '../../src/host/graph-files';
import { frankeCloud } from '../support/franke';
import { benchmark, printRow, timed } from './timing';

const JOBS = [
  ['MTA on the dam, 10 iterations', 'mta', { threshold: 0.01 }],
  ['LS-T on the dam, 8 iterations', 'mta', { threshold: 0.01, iterations: 8, lsIterations: 8 }],
  ['auto on the dam with outliers', 'auto', { 'scan.sample': 'dam-outliers' }],
  ['deformation on its sample', 'deformation', {}],
] as const;

benchmark('T-splines and least squares', async ({ parallel, engine }) => {
  for (const [job, name, settings] of JOBS) {
    const opened = await openGraph(name);
    const graph = configure(opened.graph, [], Object.entries(settings));
    const { seconds, result } = await timed(async () => (await engine.run({ ...opened, graph })).report().fit);
    printRow(
      job,
      seconds,
      undefined,
      `${formatCount(result.controlPoints)} control points, RMS ${formatNumber(result.rms)}`,
    );
  }
  const domain = await fitDomain(await frankeCloud(1_000_000), {}, parallel);
  const options = { controlsU: 131, controlsV: 131, fairing: LIGHT_FAIRING };
  const { seconds, result } = await timed(() => fitLattice(domain, options, parallel));
  const { rms } = await measureDeviation(result, domain, {}, parallel);
  printRow('Least squares, 1 million sorted points, 131 × 131', seconds, undefined, `RMS ${formatNumber(rms)}`);
});
