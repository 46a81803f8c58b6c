import { writeFileSync } from 'node:fs';
import { formatCount, formatNumber } from '../../src/base/text';
import { axes, label, logScale, stroke } from '../../src/formats/report/axes';
import { markup } from '../../src/formats/report/html';
import { configure } from '../../src/host/configure';
import { openGraph } from '../../src/host/graph-files';
import { packageFile } from '../../src/host/package-files';
import { hasRealData, realFile } from '../support/real-data';
import { benchmark } from './timing';

const PICTURE = 'docs/images/methods.svg';
const levels = [5, 6, 7, 8].map((levels) => ({ levels, tolerance: 0 }));
const METHODS = [
  ['mba', '#8a94a3', levels],
  ['mba-projection', '#1b2430', levels],
  ['least-squares', '#1d7044', [18, 30, 50, 80, 110].map((controlsU) => ({ controlsU }))],
  ['mta', '#c98a00', [5, 7, 9, 11].map((iterations) => ({ iterations, threshold: 15 }))],
  ['fastfit', '#ad2a24', [100, 50, 25, 12].map((threshold) => ({ threshold }))],
  ['auto', '#1f5fdb', [100, 50, 25, 15, 10].map((tolerance) => ({ tolerance }))],
] as const;

function picture(curves) {
  const frame = [56, 560, 34, 350] as const;
  const all = curves.flatMap(({ fits }) => fits);
  const x = logScale(
    all.map(({ controlPoints }) => controlPoints),
    frame[0],
    frame[1],
  );
  const y = logScale(
    all.map(({ rms }) => rms),
    frame[3],
    frame[2],
  );
  const drawn = curves.map(({ name, colour, fits }, row) => {
    const places = fits.map(({ controlPoints, rms }) => [x.place(controlPoints), y.place(rms)]);
    return [
      stroke(`M${places.join('L')}M580 ${50 + 22 * row}h18`, colour, 2),
      places.map(([cx, cy]) => markup`<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`),
      label(604, 54 + 22 * row, name, 'start'),
    ];
  });
  const grid = stroke(y.ticks.map((tick) => `M${frame[0]} ${y.place(tick)}H${frame[1]}`).join(''), '#dde2e8');
  const labels = [label(308, 390, 'Control points'), label(12, 22, 'RMS error (m)', 'start')];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 710 400" font-family="sans-serif" font-size="13">
<rect width="710" height="400" fill="#fff"/>${[grid, stroke('M56 34V350H560', '#5d6878'), axes(frame, x, y), drawn, labels]}</svg>
`;
}

benchmark('Error against control points, on Mount St. Helens', async ({ engine }) => {
  if (!hasRealData) return console.log('  The real scans are absent: skipped');
  const curves = [];
  for (const [name, colour, trials] of METHODS) {
    const [opened, fits] = [await openGraph(name), []];
    for (const settings of trials) {
      const graph = configure(opened.graph, [realFile('scans', 'st_helens.asc')], Object.entries(settings));
      fits.push((await engine.run({ ...opened, graph })).report().fit);
    }
    const cells = fits.map(({ controlPoints, rms }) => `${formatCount(controlPoints)}: ${formatNumber(rms, 3)}`);
    console.log(`  ${name.padEnd(16)}${cells.map((cell) => cell.padEnd(16)).join('')}`);
    curves.push({ name, colour, fits });
  }
  writeFileSync(packageFile(PICTURE), picture(curves).text);
  console.log(`  Drawn in ${PICTURE}`);
});
