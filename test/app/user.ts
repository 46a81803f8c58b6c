import { expect } from 'vitest';

const PATIENCE = { timeout: 20_000, interval: 100 };

export const eventually = (read) => expect.poll(read, PATIENCE);

/** Starts the editor, and gives what a user does with it: all of it by real mouse and keyboard events. */
export async function startUser(host, options) {
  const started = await host.start(options);
  const { page } = started;
  const { mouse, keyboard } = page;
  const faults = [];
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));

  const within = async (locator, x = 0.5, y = 0.5) => {
    const box = await page.locator(locator).boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  };
  const verdict = () => page.getByRole('status', { name: 'Verdict' }).textContent();
  const user = {
    ...started,
    faults,
    within,
    verdict,
    press: (keys) => keyboard.press(keys.replace('Mod', 'ControlOrMeta')),
    button: (name) => page.getByRole('button', { name, exact: true }),
    node: (id) => page.locator(`[id="node-${id}"]`),
    head: (id) => within(`[id="node-${id}"]`, 0.5, 0.15),
    input: (id, name) => within(`[id="node-${id}"] [data-port="inputs.${name}"]`),
    output: (id, name) => within(`[id="node-${id}"] [data-port="outputs.${name}"]`),
    blank: (x, y) => within('.graph-canvas', x, y),
    select: async (id) => mouse.click(...(await user.head(id))),
    sees: (pattern) => eventually(verdict).toMatch(pattern),
    shows: (node) => page.locator(`.stage[aria-busy=false] canvas[data-node="${node}"]`).waitFor(),
    async drag(from, to) {
      await mouse.move(...(await from));
      await mouse.down();
      await mouse.move(...(await to), { steps: 2 });
      await mouse.up();
    },
    async type(locator, text) {
      await locator.click({ clickCount: 3 });
      await keyboard.type(text);
      await keyboard.press('Enter');
    },
    set: (name, text) =>
      user.type(page.getByRole('group', { name: 'Settings' }).getByLabel(name, { exact: true }), text),
    inspect: (name, text) => user.type(page.getByRole('tabpanel').getByLabel(name, { exact: true }), text),
    async pick(title) {
      await page.getByLabel('Search nodes').waitFor();
      await keyboard.type(title);
      await keyboard.press('Enter');
      await page.getByLabel('Search nodes').waitFor({ state: 'detached' });
    },
    /** As the system does it, with files on the disk. */
    async drop(...files) {
      const protocol = await page.context().newCDPSession(page);
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await protocol.send('Input.dispatchDragEvent', {
          type,
          x: 600,
          y: 300,
          data: { items: [], files, dragOperationsMask: 1 },
        });
      }
      await protocol.detach();
    },
    saveAs: async (path) => {
      await started.choose(path, () => user.press('Mod+Shift+S'));
      await eventually(() => page.locator('.top-bar h1').getAttribute('title')).toBe(path);
    },
    openGraph: (path) => started.choose(path, () => user.press('Mod+O')),
  };
  await page.locator('.graph-canvas').waitFor();
  return user;
}

/** Rows of x y z on a known wave, far from the origin, as a survey is. */
export function waveScan(side, height = 2) {
  return Array.from({ length: side * side }, (_, index) => {
    const [x, y] = [(100 * (index % side)) / (side - 1), (100 * Math.floor(index / side)) / (side - 1)];
    return `${(500_000 + x).toFixed(4)} ${(5_000_000 + y).toFixed(4)} ${waveHeight(x, y, height).toFixed(4)}`;
  }).join('\n');
}

export const waveHeight = (x, y, height = 2) => 300 + height * Math.sin(x / 20) * Math.cos(y / 25);
