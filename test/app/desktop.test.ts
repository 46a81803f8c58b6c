import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { hasRealData, realFile } from '../support/real-data';
import { runGraph } from '../support/graphs';
import { scratchFolder } from '../support/scratch';
import { DESKTOP } from './hosts';
import { eventually, startUser } from './user';

const scratch = scratchFolder();
const drafts = scratch.path('Knotwork', 'unsaved');
let user;
afterAll(() => user?.close());

const restart = async (words = []) => {
  await user?.close();
  user = await startUser(DESKTOP, { home: scratch.root, words });
};
const menu = (id) => user.inMain(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);

describe('the desktop app', () => {
  it('gives the page no Node, and no scripts but its own', async () => {
    await restart(['mba']);
    await user.sees(/Within tolerance/);
    const preferences = await user.inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    const found = await user.page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      return [typeof window.require, typeof window.process, typeof window.ran];
    });
    expect(found).toEqual(['undefined', 'undefined', 'undefined']);
  });

  it('has native menus that act', async () => {
    const labels = await user.inMain(({ Menu }) =>
      Menu.getApplicationMenu().items.map(({ label }) => label.replace('&', '')),
    );
    expect(labels).toEqual(expect.arrayContaining(['File', 'Edit', 'Graph', 'View', 'Help']));
    await menu('darkTheme');
    await user.page.locator('html[data-theme=dark]').waitFor({ state: 'attached' });
    await user.drag(user.within('main > .splitter[aria-orientation=vertical]'), user.within('main', 0.4));
    await eventually(
      () => JSON.parse(readFileSync(scratch.path('Knotwork', 'editor.json'), 'utf8')).preferences.graphShare,
    ).toBeCloseTo(0.4);
  });

  it('stays open if the user will not yet decide about unsaved changes', async () => {
    await user.set('Levels', '3');
    await user.sees(/ 49 control points/);
    await user.answerUnsaved('Cancel', () =>
      user.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()),
    );
    expect(await user.page.title()).toMatch(/^•/);
  });

  it('recovers unsaved work after a crash, in the layout it had', async () => {
    await eventually(
      () => existsSync(drafts) && readdirSync(drafts).filter((name) => name.endsWith('.json')).length,
    ).toBe(1);
    user.app.process().kill('SIGKILL');
    await restart();
    await user.button('Recover').click();
    await user.sees(/ 49 control points/);
    expect(await user.page.locator('html').getAttribute('data-theme')).toBe('dark');
    expect((await user.page.locator('.graph').boundingBox()).width / 1366).toBeCloseTo(0.4);
  });

  it.skipIf(!hasRealData)('fits a real survey as the command line does', async () => {
    const scan = realFile('scans', 'autzen_trim.las');
    await user.answerUnsaved("Don't save", async () => {
      await user.button('Gallery').click();
      await user.page.locator('[data-graph=mba-projection]').click();
    });
    await user.page.locator('.gallery').waitFor({ state: 'detached' });
    await user.set('Classes', '2');
    await user.drop(scan);
    const { fit } = (await runGraph('mba-projection', [scan], { classes: '2' })).report;
    await user.sees(
      `RMS ${Number(fit.rms.toPrecision(3))} ${fit.unit} · ${fit.controlPoints.toLocaleString('en')} control`,
    );
  });

  it('saves on closing, and leaves nothing to recover', async () => {
    const path = scratch.path('kept.graph.json');
    await user.saveAs(path);
    await user.set('Levels', '2');
    await user.button('Save changes').waitFor();
    const closed = user.app.waitForEvent('close');
    await user.inMain(({ BrowserWindow, dialog }) => {
      dialog.showMessageBox = async () => ({ response: 0 });
      BrowserWindow.getAllWindows()[0].close();
    });
    await closed;
    expect(readFileSync(path, 'utf8')).toContain('"rounds": 2');
    expect(readdirSync(drafts)).toEqual([]);
  });
});
