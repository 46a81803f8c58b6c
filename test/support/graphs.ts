import { configure } from '../../src/host/configure';
import { Engine } from '../../src/host/engine';
import { openGraph } from '../../src/host/graph-files';

/** Runs a bundled graph or a graph file from the sources, on one thread, and writes to `out` if given. */
export async function runGraph(name, scans = [], settings = {}, out = undefined) {
  const opened = await openGraph(name);
  const engine = new Engine({ cache: 'none', threads: 1 });
  const record = await engine.run({ ...opened, graph: configure(opened.graph, scans, Object.entries(settings)) });
  const { report, files } = out ? await engine.write(record, out) : { report: record.report(), files: [] };
  const output = (node, port) => record.result(node)?.outputs[port].items;
  return { report, files, record, output };
}
