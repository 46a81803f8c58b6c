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

async function select(id) {
  const { x, y, width } = await page.locator(`#node-${id}`).boundingBox();
  await page.mouse.click(x + width / 2, y + 8);
}

try {
  await untilShown(page);
  await select('scan');
  await page.getByLabel('Points', { exact: true }).fill('10000000');
  await page.evaluate(() => {
    globalThis.blocks = [];
    const note = (list) => globalThis.blocks.push(...list.getEntries().map(({ duration }) => Math.round(duration)));
    new globalThis.PerformanceObserver(note).observe({ type: 'longtask' });
  });
  await page.keyboard.press('Enter');
  const started = Date.now();
  const isRunning = async () => (await page.locator('.verdict[aria-busy=true]').count()) > 0;
  for (let turn = 0; turn < 2 || (await isRunning()); turn++) {
    await page.mouse.move(1000 + (turn % 5) * 20, 300);
    await page.waitForTimeout(1500);
    await select(['scan', 'level', 'domain'][turn % 3]);
  }
  await page.keyboard.press('Escape');
  await untilShown(page);
  const seconds = Math.round((Date.now() - started) / 1000);
  await page.getByRole('button', { name: 'Deviation' }).click();
  await page.mouse.move(1050, 300);
  await page.getByLabel('Under the pointer').waitFor();
  const blocks = await page.evaluate(() => globalThis.blocks);
  console.log(await page.locator('.verdict').textContent(), `after ${seconds} s`);
  console.log(blocks.length > 0 ? `Tasks over 50 ms: ${blocks.join(', ')}` : 'No task took over 50 ms.');
} finally {
  await close();
  rmSync(home, { recursive: true, force: true });
}
