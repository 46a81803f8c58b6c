import type { Rect } from './geometry';

export type Context = CanvasRenderingContext2D;

const NAMES = 'canvas dots card line text muted accent good warn bad zone note shadow font'.split(' ');

/** The style sheet's colours and font, by the names of their variables. */
export type Theme = Readonly<Record<string, string>>;

export function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string | CanvasGradient;
  readonly width?: number;
  readonly alpha?: number;
  readonly dash?: number[];
}

/** Fills and strokes the path that `trace` makes. */
export function paint(
  context: Context,
  { fill, stroke, width = 1, alpha = 1, dash = [] }: Paint,
  trace: () => void,
): void {
  context.save();
  context.globalAlpha *= alpha;
  context.beginPath();
  trace();
  if (fill) Object.assign(context, { fillStyle: fill }).fill();
  context.setLineDash(dash);
  if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineCap: 'round' }).stroke();
  context.restore();
}

export function box(context: Context, rect: Rect, radius: number, how: Paint): void {
  paint(context, how, () => context.roundRect(...rect, radius));
}

export interface Lettering {
  readonly font: string;
  readonly colour: string;
  readonly align?: CanvasTextAlign;
  /** Longer text ends in an ellipsis. */
  readonly room?: number;
}

/** Gives the width that it took. */
export function write(context: Context, text: string, x: number, y: number, how: Lettering): number {
  const { font, colour, align = 'left', room = Infinity } = how;
  Object.assign(context, { font, fillStyle: colour, textAlign: align, textBaseline: 'middle' });
  let shown = text.slice(0, 200);
  for (let kept = shown.length - 1; kept > 0 && context.measureText(shown).width > room; kept--) {
    shown = `${text.slice(0, kept).trimEnd()}…`;
  }
  context.fillText(shown, x, y);
  return context.measureText(shown).width;
}

/** What does not fit in `most` lines stays on the last, for `write` to cut short. */
export function wrap(context: Context, text: string, font: string, room: number, most: number): string[] {
  context.font = font;
  const lines: string[] = [];
  for (const paragraph of text.slice(0, 5000).split('\n')) {
    lines.push('');
    for (const word of paragraph.split(' ')) {
      const longer = `${lines[lines.length - 1]} ${word}`.trim();
      if (longer === word || context.measureText(longer).width <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
  }
  return lines.length <= most ? lines : [...lines.slice(0, most - 1), lines.slice(most - 1).join(' ')];
}
