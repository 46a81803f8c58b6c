import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { catalogue } from '../nodes';
import { readReceipt } from '../src/batch/receipt';
import { outcomeOf } from '../src/batch/run-task';
import { checkGraph } from '../src/engine/graph/check-graph';
import { graphText, parseGraph } from '../src/engine/graph/graph-file';
import { packageFile } from '../src/host/package-files';
import { loadSurfaces } from '../src/library';
import { UserStore } from '../src/session/user-store';
import { surfaceOf } from './geometry/spline/by-definition';

// These files were saved by earlier releases. Never change them: add a folder for each new version.
describe.each(readdirSync(packageFile('test/fixtures')))('what was stored in format %s', (version) => {
  const path = (name) => packageFile('test/fixtures', version, name);
  const stored = (name) => JSON.parse(readFileSync(path(name), 'utf8'));

  it.each(readdirSync(path('graphs')))('opens %s whole, ready to run', (name) => {
    const graph = parseGraph(readFileSync(path(`graphs/${name}`), 'utf8'), name);
    expect(checkGraph(graph, catalogue)).toEqual([]);
    const { nodes, links, settings } = stored(`graphs/${name}`);
    expect(JSON.parse(graphText(graph))).toMatchObject({ nodes, links, settings });
  });

  it.each(['batch/results/knoll/surface.json', 'tspline.surface.json', 'closed.surface.json'])(
    'evaluates %s as its definition says',
    async (name) => {
      const [surface] = await loadSurfaces(path(name));
      const [raw] = stored(name).surfaces;
      const defined = surfaceOf(raw, raw.points);
      for (const [u, v] of [
        [0.1, 0.8],
        [0.55, 0.3],
      ]) {
        surface.pointAt(u, v).forEach((value, axis) => expect(value).toBeCloseTo(defined(u, v)[axis], 7));
      }
    },
  );

  it("reads a batch's receipt and its report", async () => {
    expect(await readReceipt(path('batch/results/knoll'))).toMatchObject({ scan: '../scans/knoll.xyz' });
    expect(outcomeOf(stored('batch/results/knoll/report.json'), [])).toMatchObject({ fit: { controlPoints: 49 } });
  });

  it('keeps preferences, recent files and unsaved work', async () => {
    const store = new UserStore(path('.'));
    expect(await store.begin()).toEqual({ preferences: stored('editor.json').preferences, isFirst: false });
    expect(await store.recent()).toEqual(['.']);
    expect((await store.orphanedDrafts())[0].opened.graph.nodes).toMatchObject(
      stored('unsaved/draft.json').opened.graph.nodes,
    );
  });
});
