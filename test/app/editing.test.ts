import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { openGraph } from '../../src/host/graph-files';
import { runGraph } from '../support/graphs';
import { scratchFolder } from '../support/scratch';
import { BROWSER, DESKTOP } from './hosts';
import { eventually, startUser, waveScan } from './user';

const scratch = scratchFolder();
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

// One editor serves all of a host's tests, which follow one another as a user's steps do.
for (const [index, host] of [DESKTOP, BROWSER].entries()) {
  describe.skipIf(host.isMissing)(`in ${host.name}`, () => {
    const home = scratch.path(`home-${index}`);
    const write = (name, content) => scratch.write(join(`home-${index}`, name), content);
    const graphFile = join(home, 'mine.graph.json');
    let user, page;

    beforeAll(async () => {
      mkdirSync(home);
      user = await startUser(host, { home });
      ({ page } = user);
    });
    afterEach(() => expect(user.faults.splice(0)).toEqual([]));
    afterAll(() => user?.close());

    const saved = async () => {
      await user.press('Mod+S');
      await user.button('Save changes').waitFor({ state: 'detached' });
      return readFileSync(graphFile, 'utf8');
    };

    it('first opens mba-projection, run on its sample', async () => {
      await user.sees(/Within tolerance/);
      expect(await page.title()).toContain('point projection');
      await user.shows('report');
    });

    it('turns a dropped scan into a STEP file in two clicks', async () => {
      await user.drop(write('wave.xyz', waveScan(40)));
      await page.getByText(/^Chose/).waitFor();
      await user.button('Export').click();
      await user.button('Write files').click();
      await page.getByRole('dialog', { name: 'Exported' }).waitFor();
      expect(readFileSync(join(home, 'wave-auto', 'surface.step'), 'utf8')).toMatch(
        /^ISO-10303-21;[^]*B_SPLINE_SURFACE/,
      );
      expect(readJson(join(home, 'wave-auto', 'report.json')).inputs[0]).toMatchObject({
        name: 'wave.xyz',
        points: 1600,
      });
      await user.press('Enter');
      await user
        .button('Dismiss')
        .click({ timeout: 1000 })
        .catch(() => undefined);
    });

    it('builds mba from an empty canvas', async () => {
      await page.getByRole('button', { name: 'Gallery' }).click();
      await user.button('New empty graph').click();
      await page.mouse.dblclick(...(await user.blank(0.05, 0.04)));
      await user.pick('Read scan');
      const grow = async (from, [x, y], title) => {
        await user.drag(user.output(...from.split('.')), user.blank(x, y));
        await user.pick(title);
      };
      await grow('read.points', [0.3, 0.09], 'Fit domain');
      await grow('fit-domain.domain', [0.55, 0.09], 'Starting plane');
      await grow('plane.surface', [0.07, 0.32], 'Repeat');
      await grow('repeat-start.value', [0.3, 0.36], 'MBA level');
      await grow('level.surface', [0.53, 0.36], 'Measure');
      await grow('repeat-start.zone', [0.77, 0.32], 'Until');
      await user.sees(/problems/);
      expect(await user.node('level').getAttribute('aria-label')).toContain('"domain" is missing');
      await eventually(() => user.node('plane').getAttribute('data-state')).toBe('done');
      await user.drag(user.output('measure', 'surface'), user.input('repeat-end', 'value'));
      await user.drag(user.input('repeat-end', 'done'), user.output('measure', 'done'));
      await grow('repeat-end.value', [0.3, 0.58], 'Write surface');
      await grow('repeat-end.value', [0.53, 0.66], 'Deviation');
      await grow('deviation.fit', [0.77, 0.66], 'Write report');
      for (const id of ['level', 'measure', 'deviation'])
        await user.drag(user.output('fit-domain', 'domain'), user.head(id));

      const { fit } = (await runGraph('mba')).report;
      await user.sees(
        `RMS ${Number(fit.rms.toPrecision(3))} m · ${fit.controlPoints.toLocaleString('en')} control points`,
      );
      await user.saveAs(graphFile);
      const shape = ({ nodes, links }) =>
        links
          .map((link) =>
            [link.from, link.to]
              .map((end) => end.replace(/^[^.]+/, (id) => nodes.find((node) => node.id === id).type))
              .join(),
          )
          .sort();
      expect(shape(readJson(graphFile))).toEqual(shape((await openGraph('mba')).graph));
    });

    it('refuses a wrong link with the reason, and offers only nodes that fit', async () => {
      await user.drag(user.output('read', 'points'), user.input('measure', 'surface'));
      expect(await page.getByRole('alert').textContent()).toContain(
        'takes the type surface, but read.points gives points',
      );
      await user.button('Dismiss').click();
      await user.drag(user.output('fit-domain', 'domain'), user.blank(0.1, 0.75));
      const offered = await page.getByRole('listbox', { name: 'Nodes to add' }).textContent();
      expect(offered).toContain('Starting plane');
      expect(offered).not.toMatch(/Read scan|Grid generation|Write surface/);
      await user.press('Escape');
      expect(await user.button('Save changes').count()).toBe(0);
    });

    it('undoes and redoes each kind of edit', async () => {
      const onNode = (id, act) => async () => (await user.select(id), act());
      const keys =
        (...all) =>
        async () => {
          await page.mouse.move(...(await user.blank(0.1, 0.75)));
          for (const each of all) await user.press(each);
        };
      const edits = {
        add: onNode('plane', async () => (await keys('a')(), user.pick('Grid generation'))),
        move: () => user.drag(user.head('plane'), user.blank(0.85, 0.1)),
        nudge: onNode('plane', keys('Shift+ArrowDown')),
        delete: onNode('measure', keys('Delete')),
        link: () => user.drag(user.output('plane', 'surface'), user.input('deviation', 'surface')),
        unlink: () => user.drag(user.input('report', 'fits'), user.blank(0.5, 0.98)),
        parameter: onNode('plane', () => user.inspect('Starting cells', '2')),
        setting: onNode('plane', () => user.button('Make Starting cells a setting of the graph').click()),
        rename: onNode('plane', () => user.inspect('Title', 'Floor')),
        bypass: onNode('level', keys('b')),
        duplicate: onNode('level', keys('Mod+D')),
        paste: onNode('level', keys('Mod+C', 'Mod+V')),
        cut: onNode('report', keys('Mod+X')),
        group: onNode('read', keys('Mod+G')),
        note: onNode('read', keys('n')),
        tidy: onNode('read', keys('l')),
      };
      // The whole graph, as Copy gives it, with the settings that are in sight.
      const state = async () => {
        await page.locator('.graph-canvas').focus();
        const copied = page.evaluate(
          () =>
            new Promise((resolve) =>
              addEventListener('copy', (event) => resolve(event.clipboardData.getData('text/plain')), { once: true }),
            ),
        );
        await keys('Mod+A', 'Mod+C')();
        return (await copied) + (await page.getByRole('group', { name: 'Settings' }).textContent());
      };
      await page.getByRole('switch').click();
      await user.press('Mod+1');
      const before = await state();
      for (const [name, act] of Object.entries(edits)) {
        await user.press('Escape');
        await act();
        const after = await state();
        expect(after, name).not.toBe(before);
        await user.press('Mod+Z');
        expect(await state(), `undo ${name}`).toBe(before);
        await user.press('Mod+Shift+Z');
        expect(await state(), `redo ${name}`).toBe(after);
        await user.press('Mod+Z');
      }
      await user.press('Escape');
      await user.press('f');
      await user.press('Mod+2');
      await page.getByRole('switch').click();
    });

    it('tells what is wrong with a value, resets it, and waits for Run when not live', async () => {
      await user.select('repeat-end');
      await user.inspect('Rounds', '2,5');
      expect(await page.getByRole('alert').textContent()).toContain('it takes a whole number from 0 to 1000');
      await page.getByRole('switch').click();
      await user.inspect('Rounds', '3');
      await user.sees(/Out of date/);
      await user.press('Mod+Z');
      await user.sees(/Within tolerance/);
      await user.press('Mod+Shift+Z');
      await user.button('Run').click();
      await user.sees(/Outside tolerance.* 49 control points/);
      await page.getByRole('switch').click();
      await user.button('Reset Rounds').click();
      await user.sees(/Within tolerance/);
    });

    it('saves, reopens from a moved folder, and reruns on another scan', async () => {
      mkdirSync(join(home, 'project'));
      await user.drop(write('project/first.xyz', waveScan(30)));
      await eventually(() => user.node('read').getAttribute('aria-label')).toContain('900 points');
      await user.saveAs(join(home, 'project', 'site.graph.json'));
      renameSync(join(home, 'project'), join(home, 'moved'));
      await user.openGraph(graphFile);
      await eventually(() => user.node('read').getAttribute('aria-label')).toContain('40,000 points');
      await user.openGraph(join(home, 'moved', 'site.graph.json'));
      await eventually(() => user.node('read').getAttribute('aria-label')).toContain('900 points');
      await user.choose(write('second.xyz', waveScan(50)), () =>
        page.getByRole('button', { name: /^Scan: first/ }).click(),
      );
      await eventually(() => user.node('deviation').getAttribute('aria-label')).toContain('2,500 points');
    });

    it('asks before it drops unsaved changes', async () => {
      await user.answerUnsaved('Cancel', () => user.press('Mod+N'));
      expect(await page.title()).toMatch(/^• site/);
      await user.answerUnsaved("Don't save", () => user.press('Mod+N'));
      await eventually(() => page.title()).toMatch(/^untitled/);
    });

    it('cancels a run', async () => {
      const { graph } = await openGraph('mba');
      const large = { type: 'scan/sample', params: { points: 30_000_000 } };
      const nodes = graph.nodes.map((node) => (node.id === 'scan' ? { ...node, ...large } : node));
      await user.openGraph(write('large.graph.json', JSON.stringify({ ...graph, settings: {}, nodes })));
      await eventually(() => user.node('scan').getAttribute('data-state')).toBe('running');
      await user.button('Cancel').click();
      await user.sees(/Stopped/);
      expect(await user.node('report').getAttribute('data-state')).toBe('idle');
    });

    it('outlives its engine, with the graph intact', async () => {
      await user.openGraph(graphFile);
      await eventually(() => page.title()).toMatch(/^mine/);
      await user.select('repeat-end');
      await user.inspect('Rounds', '4');
      await user.sees(/ 121 control points/);
      const killed = await user.enginePid();
      process.kill(killed, 'SIGKILL');
      await page.getByText('The engine stopped').waitFor();
      await user.sees(/ 121 control points/);
      expect(await user.enginePid()).not.toBe(killed);
      expect(await saved()).toContain('"rounds": 4');
      user.faults.length = 0;
    });

    it('keeps markup in a title or a file name as text', async () => {
      const markup = '<img src=x onerror=alert(1)><b>x';
      await user.select('plane');
      await user.inspect('Title', markup);
      await user.drop(write(`${markup}.xyz`, 'not a scan'));
      await user.sees(`Cannot read ${markup}.xyz`);
      expect(await user.node('plane').getAttribute('aria-label')).toContain(markup);
      expect(await page.getByRole('group', { name: 'Settings' }).textContent()).toContain(markup);
      expect(await page.locator('img, b').count()).toBe(0);
      await saved();
    });

    it("opens someone else's graph: marks unknown nodes, writes nothing, and saves it back unchanged", async () => {
      const { graph } = await openGraph('mba');
      graph.nodes.push(
        { id: 'odd', type: 'future/thing', params: { depth: [1, 2] }, position: [0, 700], later: true },
        { id: 'newer', type: 'mba/level', version: 99, params: { path: '../x' }, position: [220, 700] },
      );
      graph.links.push({ from: 'domain.domain', to: 'odd.source' });
      mkdirSync(join(home, 'theirs'));
      const path = write('theirs/their.graph.json', JSON.stringify(graph));
      await user.openGraph(path);
      await user.sees(/2 problems/);
      expect(await user.node('odd').getAttribute('aria-label')).toContain('is unknown');
      expect(await user.node('newer').getAttribute('aria-label')).toContain('Update Knotwork');
      expect(await user.node('report').getAttribute('data-state')).toBe('done');
      expect(readdirSync(join(home, 'theirs'))).toEqual(['their.graph.json']);
      expect(existsSync(join(home, 'out'))).toBe(false);
      await user.saveAs(join(home, 'theirs', 'back.graph.json'));
      expect(readJson(join(home, 'theirs', 'back.graph.json'))).toEqual(readJson(path));
    });
  });
}
