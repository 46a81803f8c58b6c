import type { ChangeReport } from '../engine/run/report';
import { axes, drawing, label, linearScale, stroke, tenths, type Frame } from '../formats/report/axes';
import { markup, type Html } from '../formats/report/html';
import { COLOURS } from '../formats/report/style';

const FRAME: Frame = [80, 800, 30, 250];
const MOST_NAMES = 6;
const LONGEST_NAME = 18;

/** Gained volume as bars above zero, lost volume below, and the net as a line. */
export function seriesChart(steps: readonly (ChangeReport & { readonly name: string })[]): Html {
  const [left, right, top, bottom] = FRAME;
  const most = (of: 'gained' | 'lost'): number => steps.reduce((size, step) => Math.max(size, Math.abs(step[of])), 0);
  const y = linearScale(-1.1 * most('lost'), 1.1 * most('gained') || most('lost') / 10 || 1, bottom, top, 45);
  const room = (right - left) / steps.length;
  const x = { place: (index: number): number => tenths(left + (index + 0.5) * room), ticks: [] };
  const bars = (of: 'gained' | 'lost', sign: number, colour: string): Html =>
    stroke(
      steps.map((step, i) => `M${x.place(i)} ${y.place(0)}V${y.place(sign * Math.abs(step[of]))}`).join(''),
      colour,
      Math.min(36, 0.6 * room),
    );
  const short = (name: string): string =>
    name.length > LONGEST_NAME ? `…${[...name].slice(1 - LONGEST_NAME).join('')}` : name;
  const legend = { Gained: '#d98a68', Lost: '#7aa6c7', Net: COLOURS.ink };
  return drawing(right + 40, bottom + 28, 'Volume change over the series', [
    bars('gained', 1, legend.Gained),
    bars('lost', -1, legend.Lost),
    stroke(`M${left} ${top}V${bottom}M${left} ${y.place(0)}H${right}`, COLOURS.soft),
    axes(FRAME, x, y),
    markup`<polyline points="${steps.map(({ net }, i) => `${x.place(i)},${y.place(net)}`).join(' ')}" fill="none" stroke="${legend.Net}" stroke-width="2"/>`,
    room > 8 &&
      steps.map(({ net }, i) => markup`<circle cx="${x.place(i)}" cy="${y.place(net)}" r="3" fill="${legend.Net}"/>`),
    steps.map(
      ({ name }, i) => i % Math.ceil(steps.length / MOST_NAMES) === 0 && label(x.place(i), bottom + 20, short(name)),
    ),
    Object.entries(legend).map(([name, colour], i) => [
      stroke(`M${left + 90 * i} 10h16`, colour, 6),
      label(left + 90 * i + 22, 14, name, 'start'),
    ]),
  ]);
}
