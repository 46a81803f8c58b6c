import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount, formatNumber } from '../../src/base/text';
import { projectCurves } from '../../src/geometry/cylinder/project-curves';
import { chooseRadius } from '../../src/geometry/hull/choose-radius';
import { viewpointAlong, visiblePoints } from '../../src/geometry/hull/visible-points';
import { diagonalOf } from '../../src/geometry/points/bounds';
import { TUBE_SAMPLES } from '../../src/geometry/samples/tube-samples';
import { configure } from '../../src/host/configure';
import { openGraph } from '../../src/host/graph-files';
import { hasRealData } from '../support/real-data';
import { writeRealTube, writePly } from '../support/tubes';
import { benchmark, printRow, python, timed } from './timing';

const QHULL = `
import json, sys, time
import numpy as np
from scipy.spatial import ConvexHull
points = np.fromfile(sys.argv[1]).reshape(-1, 3)
*viewpoint, radius = map(float, sys.argv[2:])
times = []
for _ in range(3):
    started = time.perf_counter()
    rays = points - viewpoint
    flipped = rays * (2 * radius / np.linalg.norm(rays, axis=1, keepdims=True) - 1)
    vertices = ConvexHull(np.vstack([flipped, [0, 0, 0]])).vertices
    times.append(time.perf_counter() - started)
print(json.dumps({'seconds': sorted(times)[1], 'visible': vertices[vertices < len(points)].tolist()}))
`;

benchmark('Cylindrical scans', async ({ parallel, engine, folder }) => {
  const head = await TUBE_SAMPLES.head({ points: 1_000_000 }, parallel);
  const raw = join(folder, 'head.f64');
  writeFileSync(raw, head.positions);
  const far = viewpointAlong([0.3, 0.2, 1], head.box);
  const views = {
    'radius auto': [far, await chooseRadius(head, far, parallel)],
    'near, large radius': [[300, 200, 900], 1e7],
  } as const;
  for (const [name, [viewpoint, radius]] of Object.entries(views)) {
    const ours = await timed(() => visiblePoints(head.positions, viewpoint, radius, parallel), 3);
    const peer = python(QHULL, raw, ...[...viewpoint, radius].map(String));
    const theirs = new Set(peer?.visible);
    const differing = theirs.size + ours.result.length - 2 * ours.result.filter((i) => theirs.has(i)).length;
    const note = `${formatCount(ours.result.length)} seen${peer ? `, ${differing} differ` : ''}`;
    printRow(`Hidden points, 1 million, ${name}`, ours.seconds, { name: 'Qhull', seconds: peer?.seconds }, note);
  }

  const opened = await openGraph('cylinder');
  const scans = { 'generated head, 1 million': writePly(join(folder, 'head.ply'), head.positions) };
  for (const name of hasRealData ? ['igea', 'body', 'trunk', 'skull'] : [])
    scans[name] = await writeRealTube(name, folder);
  for (const [name, path] of Object.entries(scans)) {
    const graph = configure(opened.graph, [path], []);
    const { seconds, result: record } = await timed(() => engine.run({ ...opened, graph }), 3);
    const output = (node: string, port: string) => record.result(node).outputs[port].items[0] as never;
    const diagonal = diagonalOf(output('scan', 'points')['box']);
    const percent = (length: number) => ((100 * length) / diagonal).toFixed(4);
    const { rms, nearShare, missedShare } = record.report().fit;
    const [near, missed] = [nearShare, missedShare].map((share) => formatNumber(100 * Number(share), 4));
    printRow(`cylinder, ${name}`, seconds, undefined, `RMS ${percent(rms)}%, ${near}% near, ${missed}% missed`);
    for (const weight of ['igea', 'body'].includes(name) ? (['distance', 'bounded', 'combined'] as const) : []) {
      let round = await projectCurves(output('curves', 'curves'), weight, parallel);
      const errors = [round.before, round.after];
      while (errors.length < 6) errors.push((round = await projectCurves(round.curves, weight, parallel)).after);
      console.log(`    ${weight.padEnd(10)}${errors.map(percent).join('  ')}`);
    }
  }
});
