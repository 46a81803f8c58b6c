import type { Bitmap, Raster } from '../../geometry/analysis/raster';
import { axes, drawing, label, linearScale, stroke, tenths, tickText, type Frame } from './axes';
import { colourOf, cssColour, NO_DATA, paint } from './colour-scale';
import { markup, type Content, type Html } from './html';
import { pngUrl } from './png-url';
import { COLOURS } from './style';

const WIDTH = 824;

export interface MapOptions {
  readonly title: string;
  /** What the legend says. */
  readonly label: string;
  /** The colours run from minus this to plus this. */
  readonly limit: number;
  readonly tolerance?: number;
  /** False starts the legend at zero. */
  readonly isSigned?: boolean;
  /** Width over height. The default is the extent's. */
  readonly aspect?: number;
}

/** A signed raster between axes, with its legend on the right. */
export function mapDrawing(raster: Raster, options: MapOptions): Html {
  const [west, east, south, north] = raster.extent;
  const { title, limit, aspect = Math.abs((east - west) / (north - south)) } = options;
  const [width, height] = fitted(aspect, WIDTH - 230, 560);
  const left = tenths(78 + (WIDTH - 230 - width) / 2);
  const frame: Frame = [left, tenths(left + width), 8, tenths(8 + height)];
  const legendHeight = Math.max(150, Math.min(300, height - 70));
  return drawing(WIDTH, Math.max(height + 32, legendHeight + 84), title, [
    image(paint(raster, limit), frame),
    axes(frame, linearScale(west, east, frame[0], frame[1], 85), linearScale(south, north, frame[3], frame[2], 60)),
    legend(frame[1] + 26, legendHeight, options),
  ]);
}

function legend(x: number, height: number, { label: title, limit, tolerance, isSigned = true }: MapOptions): Content {
  const top = 30;
  const scale = linearScale(isSigned ? -limit : 0, limit, top + height, top, 30);
  const shades = Array.from({ length: 129 }, (_, k) => colourOf(1 - k / (isSigned ? 64 : 128))).flat();
  const marks = tolerance !== undefined && tolerance <= limit ? [tolerance, ...(isSigned ? [-tolerance] : [])] : [];
  const below = top + height + 16;
  const [beside, ...under] = title.length > 19 ? [undefined, title] : [title];
  return [
    beside && label(x, 18, beside, 'start'),
    under.map(
      (text) =>
        markup`<text transform="translate(${x + 92} ${top + height / 2}) rotate(90)" text-anchor="middle">${text}</text>`,
    ),
    image({ width: 1, height: 129, rgb: Uint8Array.from(shades) }, [x, x + 16, top, top + height]),
    scale.ticks.map((tick) => [
      stroke(`M${x + 16} ${scale.place(tick)}h4`, COLOURS.soft),
      label(x + 24, scale.place(tick) + 4, (isSigned && tick > 0 ? '+' : '') + tickText(tick), 'start'),
    ]),
    marks.map((mark) => pointer(x, scale.place(mark))),
    markup`<rect x="${x}" y="${below}" width="16" height="12" fill="${cssColour(NO_DATA)}"/>`,
    label(x + 24, below + 10, 'No data', 'start'),
    marks.length > 0 && [pointer(x + 12, below + 25), label(x + 24, below + 29, 'Tolerance', 'start')],
  ];
}

function pointer(x: number, y: number): Html {
  return markup`<path d="M${x} ${y}l-8 -4.5v9z" fill="${COLOURS.ink}"/>`;
}

/** `segments` holds x0, y0, x1, y1 for each level or upright line, from 0 to 1 with y upwards. */
export function meshDrawing(segments: readonly number[], coverage: Raster, aspect: number): Html {
  const [width, height] = fitted(aspect, WIDTH - 4, 520);
  const left = tenths((WIDTH - width) / 2);
  const frame: Frame = [left, tenths(left + width), 2, tenths(2 + height)];
  const [x, y] = [linearScale(0, 1, frame[0], frame[1]).place, linearScale(0, 1, frame[3], frame[2]).place];
  const lines = new Set<string>();
  for (let at = 0; at < segments.length; at += 4) {
    const end = segments[at] === segments[at + 2] ? `V${y(segments[at + 3])}` : `H${x(segments[at + 2])}`;
    lines.add(`M${x(segments[at])} ${y(segments[at + 1])}${end}`);
  }
  return drawing(WIDTH, height + 4, 'The lines between the pieces of the surface', [
    image(paint({ ...coverage, values: coverage.values.map((value) => 0 * value) }, 1, 450), frame),
    stroke([...lines].join(''), COLOURS.accent, lines.size > 1000 ? 0.4 : 0.55),
  ]);
}

export function picture(bitmap: Bitmap, title: string): Html {
  const [width, height] = fitted(bitmap.width / bitmap.height, WIDTH, 420, Infinity);
  const placed = markup`<image x="${tenths((WIDTH - width) / 2)}" width="${width}" height="${height}" href="${pngUrl(bitmap)}"/>`;
  return drawing(WIDTH, height, title, placed);
}

function image(bitmap: Bitmap, [left, right, top, bottom]: Frame): Html {
  const box = markup`x="${left}" y="${top}" width="${tenths(right - left)}" height="${tenths(bottom - top)}"`;
  return markup`<image ${box} preserveAspectRatio="none" href="${pngUrl(bitmap)}"/><rect ${box} fill="none" stroke="${COLOURS.soft}" stroke-width=".7"/>`;
}

/** A very long strip is drawn wider than it is, or nothing would show in it. */
function fitted(aspect: number, mostWidth: number, mostHeight: number, longest = 8): [width: number, height: number] {
  const shown = Math.max(1 / longest, Math.min(longest, aspect || 1));
  const width = Math.min(mostWidth, mostHeight * shown);
  return [tenths(width), tenths(width / shown)];
}
