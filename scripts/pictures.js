// Makes the gallery's pictures and the manual's, from the graphs' generated samples. Build before, and again after.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { Buffer } from 'node:buffer';
import { dirname } from 'node:path';
import { openInBrowser, untilShown } from './browser.js';
import { fromRoot } from './project.js';

const ONLY_THE_SCAN = `
  .stage > :not(canvas) { display: none }
  .app { visibility: hidden }
  body, .stage { background: none }
  .stage { visibility: visible; position: fixed; inset: 0 auto auto 0; width: 400px; height: 300px }`;

/** Graphs that share a sample are told apart by how it is coloured. */
const COLOURINGS = { 'mba-projection': 'Curvature', 'least-squares': 'Zebra', inspect: 'Deviation' };

async function saveWebp(page, png, path) {
  const base64 = await page.evaluate(async (bytes) => {
    const { createImageBitmap, document, Blob } = globalThis;
    const image = await createImageBitmap(new Blob([Uint8Array.from(globalThis.atob(bytes), (c) => c.charCodeAt(0))]));
    const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL('image/webp', 0.82).split(',')[1];
  }, png.toString('base64'));
  mkdirSync(dirname(fromRoot(path)), { recursive: true });
  writeFileSync(fromRoot(path), Buffer.from(base64, 'base64'));
}

async function photograph(graph, path, options, arrange) {
  const { page, close } = await openInBrowser({ words: [graph], bypassCSP: true, ...options });
  try {
    await untilShown(page);
    const how = await arrange(page);
    await page.waitForTimeout(3000);
    await saveWebp(page, await page.screenshot(how), path);
  } finally {
    await close();
  }
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const pictures = {
  editor: () => photograph('mba-projection', 'docs/images/editor.webp', { deviceScaleFactor: 1.5 }, () => ({})),
  deviation: () =>
    photograph('auto', 'docs/images/deviation.webp', { colorScheme: 'dark' }, (page) => press(page, 'Deviation')),
};
for (const graph of readdirSync(fromRoot('graphs')).map((file) => file.split('.')[0])) {
  pictures[graph] = () =>
    photograph(graph, `src/editor/gallery/pictures/${graph}.webp`, {}, async (page) => {
      if (COLOURINGS[graph]) await press(page, COLOURINGS[graph]);
      await page.addStyleTag({ content: ONLY_THE_SCAN });
      return { omitBackground: true, clip: { x: 0, y: 0, width: 400, height: 300 } };
    });
}
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(pictures)) await pictures[name]();
