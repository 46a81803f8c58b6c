import { formatCount, formatNumber } from '../../src/base/text';
import { configure } from '../../src/host/configure';
import { openGraph } from '../../src/host/graph-files';
import { benchmark, printRow, timed } from './timing';

const JOBS = [
  ['MTA on the dam, 10 iterations', 'mta', { threshold: 0.01 }],
  ['LS-T on the dam, 8 iterations', 'mta', { threshold: 0.01, iterations: 8, lsIterations: 8 }],
  ['auto on the dam with outliers', 'auto', { 'scan.sample': 'dam-outliers' }],
  ['deformation on its sample', 'deformation', {}],
] as const;

benchmark('T-splines', async ({ engine }) => {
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
});
