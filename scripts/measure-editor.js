// How long the editor's thread is ever blocked while ten million points are fitted and the user works on.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openInBrowser, untilShown } from './browser.js';
import { fromRoot } from './project.js';

const home = mkdtempSync(join(tmpdir(), 'knotwork-measure-'));
const graph = JSON.parse(readFileSync(fromRoot('graphs/mba-projection.graph.json'), 'utf8'));
Object.assign(graph.nodes[0], { type: 'scan/sample', params: { points: 1000 } });
writeFileSync(join(home, 'large.graph.json'), JSON.stringify({ ...graph, settings: {} }));
const { page, close } = await openInBrowser({ words: ['large.graph.json'], home });

const centreOf = async (locator) => locator.boundingBox().then(({ x, y, width }) => [x + width / 2, y + 8]);
const isBusy = () => page.evaluate(() => globalThis.document.querySelector('[aria-busy=true]') !== null);

try {
  await untilShown(page);
  // Found first: finding them is work for the same thread.
  const nodes = await Promise.all(['scan', 'level', 'domain'].map((id) => centreOf(page.locator(`#node-${id}`))));
  const deviation = await centreOf(page.getByRole('button', { name: 'Deviation' }));
  await page.mouse.click(...nodes[0]);
  await page.getByLabel('Points', { exact: true }).fill('10000000');
  await page
    .context()
    .browser()
    .startTracing(page, { categories: ['toplevel'] });
  await page.keyboard.press('Enter');
  for (let turn = 0; turn < 2 || (await isBusy()); turn++) {
    await page.mouse.click(...nodes[turn % 3]);
    await page.mouse.move(1000 + (turn % 5) * 20, 300);
    await page.waitForTimeout(2000);
  }
  await page.keyboard.press('Escape');
  while (await isBusy()) await page.waitForTimeout(500);
  await page.mouse.click(...deviation);
  await page.mouse.move(1050, 300);
  await page.waitForTimeout(3000);
  const { traceEvents } = JSON.parse(await page.context().browser().stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    (task) => task.dur && threads.some(({ pid, tid }) => pid === task.pid && tid === task.tid),
  );
  const longest = (time) => Math.round(tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000);
  console.log(await page.locator('.verdict').textContent());
  console.log(`The longest task took ${longest('dur')} ms. The most processor time in one was ${longest('tdur')} ms.`);
} finally {
  await close();
  rmSync(home, { recursive: true, force: true });
}
