import { formatCount } from '../../base/text';
import { multiples, roundStep } from '../../geometry/analysis/round-step';
import { markup, type Content, type Html } from './html';
import { COLOURS } from './style';

/** Turns a value into a place on the page. */
export interface Scale {
  readonly place: (value: number) => number;
  readonly ticks: readonly number[];
}

/** Left, right, top and bottom on the page. */
export type Frame = readonly [number, number, number, number];

export const tenths = (place: number): number => Math.round(10 * place) / 10;

export function linearScale(from: number, to: number, start: number, end: number, room = 70): Scale {
  const step = roundStep(Math.abs(to - from) / Math.max(1.5, Math.abs(end - start) / room));
  return {
    place: (value) => tenths(start + ((value - from) / (to - from)) * (end - start)),
    ticks: multiples(step, Math.min(from, to), Math.max(from, to)),
  };
}

/** Around positive `values`. */
export function logScale(values: readonly number[], start: number, end: number): Scale {
  const [low, high] = [Math.log10(Math.min(...values)) - 0.15, Math.log10(Math.max(...values)) + 0.15];
  const factors = high - low < 0.7 ? [1, 2, 3, 5, 7] : high - low < 2.2 ? [1, 2, 5] : [1];
  const exponents = multiples(Math.ceil((high - low) / 6), Math.floor(low), high);
  const ticks = exponents.flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)));
  return {
    place: (value) => tenths(start + ((Math.log10(value) - low) / (high - low)) * (end - start)),
    ticks: ticks.filter((tick) => tick >= 10 ** low && tick <= 10 ** high),
  };
}

export function tickText(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e10);
  const text = !isPlain ? size.toExponential() : Number.isInteger(size) ? formatCount(size) : String(size);
  return value < 0 ? `−${text}` : text;
}

export function label(x: number, y: number, text: string, anchor = 'middle'): Html {
  return markup`<text x="${tenths(x)}" y="${tenths(y)}" text-anchor="${anchor}">${text}</text>`;
}

export function stroke(path: string, colour: string, width = 1, dashes = 'none'): Html {
  return markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;
}

/** Ticks and their labels, below and left of a frame. */
export function axes([left, , , bottom]: Frame, x: Scale, y: Scale): Content {
  return [
    x.ticks.map((tick) => [
      stroke(`M${x.place(tick)} ${bottom}v4`, COLOURS.soft),
      label(x.place(tick), bottom + 17, tickText(tick)),
    ]),
    y.ticks.map((tick) => [
      stroke(`M${left} ${y.place(tick)}h-4`, COLOURS.soft),
      label(left - 7, y.place(tick) + 4, tickText(tick), 'end'),
    ]),
  ];
}

export function drawing(width: number, height: number, title: string, content: Content): Html {
  return markup`<svg viewBox="0 0 ${width} ${tenths(height)}" role="img" aria-label="${title}">${content}</svg>`;
}
