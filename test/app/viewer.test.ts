import { mkdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/scratch';
import { BROWSER, DESKTOP } from './hosts';
import { eventually, startUser, waveHeight, waveScan } from './user';

const scratch = scratchFolder();
const scan = scratch.write('wave.xyz', waveScan(40, 10));

function newHome(name) {
  mkdirSync(scratch.path(name));
  return scratch.path(name);
}

describe('the viewer', () => {
  let user, page;
  let pictures = 0;
  beforeAll(async () => {
    user = await startUser(DESKTOP, { home: newHome('viewer'), words: ['mba', scan] });
    ({ page } = user);
    await user.shows('report');
  });
  afterEach(() => expect(user.faults.splice(0)).toEqual([]));
  afterAll(() => user?.close());

  /** The share of the saved picture's pixels that pass the test. */
  async function share(test) {
    const path = scratch.path(`view-${pictures++}.png`);
    await user.download(path, () => user.button('Save view as PNG…').click());
    await eventually(() => readFileSync(path).includes('IEND')).toBe(true);
    const { data, channels, width, height } = decode(readFileSync(path));
    let count = 0;
    for (let at = 0; at < data.length; at += channels) if (test(data[at], data[at + 1], data[at + 2])) count++;
    return count / (width * height);
  }
  const isDrawn = (red, green, blue) => red + green + blue < 740;
  const isBlack = (red, green, blue) => red + green + blue < 120;
  const isGreen = (red, green, blue) => green > red + 20 && green > blue + 15;

  async function readout(x, y) {
    await page.mouse.move(...(await user.within('.stage', x, y)));
    return (await page.getByLabel('Under the pointer').textContent()).match(/-?[\d.]+/g).map(Number);
  }

  it("reads out the scan's own coordinates, to the millimetre at 5,000,000", async () => {
    await user.select('scan');
    await user.shows('scan');
    const [x, y, z] = await readout(0.5, 0.5);
    const step = 100 / 39;
    for (const offset of [x - 500_000, y - 5_000_000])
      expect(Math.abs(offset - step * Math.round(offset / step))).toBeLessThan(0.001);
    expect(Math.abs(z - waveHeight(x - 500_000, y - 5_000_000, 10))).toBeLessThan(0.001);
    await user.press('Escape');
    await user.shows('report');
  });

  it('draws zebra stripes, and pass or fail by the limit', async () => {
    expect(await share(isBlack)).toBeLessThan(0.001);
    await user.button('Zebra').click();
    expect(await share(isBlack)).toBeGreaterThan(0.05);
    await user.button('Pass / fail').click();
    await user.type(page.getByLabel('Pass limit'), '5');
    await page.getByText('100% within').waitFor();
    expect(await share(isGreen)).toBeGreaterThan(0.05);
    await user.type(page.getByLabel('Pass limit'), '1e-9');
    expect(await share(isGreen)).toBeLessThan(0.01);
    await user.button('Shaded').click();
  });

  it('cuts a section, and hides layers', async () => {
    const whole = await share(isDrawn);
    await user.button('Section').click();
    await user.button('x').click();
    expect((await share(isDrawn)) / whole).toBeCloseTo(0.5, 0.6);
    await user.button('Section').click();
    await user.button('Off').click();
    await user.button('Layers').click();
    for (const name of ['Surface', 'Knot lines']) await page.getByRole('checkbox', { name }).click();
    expect(await share(isDrawn)).toBe(0);
    await user.button('Layers').click();
    await page.getByRole('checkbox', { name: 'Surface' }).click();
    await user.press('Escape');
  });

  it("steps through a loop's rounds beside a pinned result", async () => {
    await user.button('Pin this result to compare with').click();
    await page.getByRole('slider', { name: 'Round' }).focus();
    await user.press('Home');
    await page.getByText(/· 16 control points/).waitFor();
    const miss = async (across) => {
      await page.mouse.move(...(await user.within('.top-bar')));
      await page.getByLabel('Under the pointer').waitFor({ state: 'detached' });
      const [x, y, z] = await readout(across, 0.55);
      return Math.abs(z - waveHeight(x - 500_000, y - 5_000_000, 10));
    };
    await eventually(async () => Math.max(await miss(0.56), await miss(0.68))).toBeGreaterThan(0.5);
    expect(await miss(0.38)).toBeLessThan(0.1);
  });
});

describe.skipIf(BROWSER.isMissing)('a browser without WebGL, at double density', () => {
  it('says so, and the rest works and is sharp', async () => {
    const options = { words: ['mba', scan], flags: ['--disable-3d-apis'], deviceScaleFactor: 2 };
    const user = await startUser(BROWSER, { home: newHome('plain'), ...options });
    onTestFinished(user.close);
    await user.page.getByText('needs WebGL').waitFor();
    await user.set('Levels', '2');
    await user.sees(/ 25 control points/);
    expect(await user.page.locator('.graph-canvas').evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
    await user.page.locator('.graph-canvas').focus();
    for (const keys of ['ArrowRight', 'ArrowRight', 'Enter']) await user.press(keys);
    expect(await user.page.evaluate(() => document.activeElement.value)).toBe('Fit domain');
  });
});
