import { counted } from '../../src/base/text';
import { configure } from '../../src/host/configure';
import { openGraph } from '../../src/host/graph-files';
import { benchmark, printRow, timed } from './timing';

const DEFAULTS = 'json,html,step';
const CASES = [
  ['least-squares', { controlsU: 71, controlsV: 71 }, [DEFAULTS, 'iges', '3dm', 'obj', 'ply', 'tif', 'dxf']],
  ['mta', { sample: 'dam-outliers' }, [DEFAULTS]],
  ['fastfit-depth', {}, [DEFAULTS]],
  ['mba', { levels: 10, tolerance: 0 }, [DEFAULTS]],
] as const;

benchmark('Writing the outputs', async ({ engine, folder }) => {
  for (const [name, settings, lists] of CASES) {
    const opened = await openGraph(name);
    for (const outputs of lists) {
      const graph = configure(opened.graph, [], Object.entries({ ...settings, outputs }));
      const record = await engine.run({ ...opened, graph });
      const write = () => engine.write(record, folder);
      const first = await timed(write, 1);
      const { seconds, result } = await timed(write, 3);
      const size = counted(result.report.fit.controlPoints, 'control point');
      printRow(`${name}: ${outputs}`, seconds, undefined, `${size}; ${first.seconds.toFixed(3)} s the first time`);
    }
  }
});
