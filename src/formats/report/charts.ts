import { axes, drawing, label, linearScale, logScale, stroke, tenths, type Frame, type Scale } from './axes';
import { colourOf, cssColour } from './colour-scale';
import { markup, type Content, type Html } from './html';
import { COLOURS } from './style';

const [WIDTH, HEIGHT] = [400, 250];
const FRAME: Frame = [50, 388, 26, 208];
const [LEFT, RIGHT, TOP, BOTTOM] = FRAME;

export interface Histogram {
  /** In even steps from minus `limit` to `limit`. */
  readonly counts: readonly number[];
  readonly limit: number;
  readonly tolerance?: number;
  readonly label: string;
}

export function histogramChart({ counts, limit, tolerance, label: title }: Histogram): Html {
  const total = counts.reduce((a, b) => a + b, 0);
  const shares = counts.map((count) => (100 * count) / total);
  const x = linearScale(-limit, limit, LEFT, RIGHT, limit < 0.01 || limit >= 1e4 ? 72 : 56);
  const y = linearScale(0, 1.05 * Math.max(...shares), BOTTOM, TOP, 32);
  const width = (RIGHT - LEFT) / counts.length;
  const bars = shares.map((share, k) => {
    const fill = cssColour(colourOf((2 * k + 1) / counts.length - 1));
    const [left, top] = [tenths(LEFT + k * width), y.place(share)];
    return (
      share > 0 &&
      markup`<rect x="${left}" y="${top}" width="${tenths(width)}" height="${tenths(BOTTOM - top)}" fill="${fill}" stroke="${COLOURS.soft}" stroke-width=".5"/>`
    );
  });
  const marks = tolerance !== undefined && tolerance <= limit ? [-tolerance, tolerance] : [];
  return chart('Histogram of the deviations', x, y, title, '% of points', [
    bars,
    marks.map((mark) => stroke(`M${x.place(mark)} ${TOP}V${BOTTOM}`, COLOURS.ink, 1, '4 3')),
  ]);
}

export interface Series {
  readonly name: string;
  /** Each line's points: control points, then error. */
  readonly lines: readonly (readonly (readonly [number, number])[])[];
}

/** Both scales are logarithmic, so every value must be above zero. */
export function convergenceChart(
  series: readonly Series[],
  errorLabel: string,
  countLabel: string,
  tolerance?: number,
): Html {
  const points = series.flatMap(({ lines }) => lines.flat());
  const x = logScale(
    points.map(([count]) => count),
    LEFT,
    RIGHT,
  );
  const y = logScale([...points.map(([, error]) => error), ...(tolerance ? [tolerance] : [])], BOTTOM, TOP);
  const drawn = series.map(({ name, lines }, index) => {
    const colour = index === 0 ? COLOURS.accent : COLOURS.warm;
    const dot = (cx: number, cy: number): Html => markup`<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`;
    const key = RIGHT - 52 - 62 * (series.length - 1 - index);
    return [
      lines.map((line) => [
        stroke(`M${line.map(([count, error]) => `${x.place(count)} ${y.place(error)}`).join('L')}`, colour, 1.6),
        line.map(([count, error]) => dot(x.place(count), y.place(error))),
      ]),
      dot(key, 10),
      label(key + 8, 14, name, 'start'),
    ];
  });
  return chart('Error by iteration', x, y, countLabel, errorLabel, [
    tolerance ? stroke(`M${LEFT} ${y.place(tolerance)}H${RIGHT}`, COLOURS.ink, 1, '4 3') : false,
    drawn,
  ]);
}

function chart(title: string, x: Scale, y: Scale, xLabel: string, yLabel: string, content: Content): Html {
  return drawing(WIDTH, HEIGHT, title, [
    stroke(y.ticks.map((tick) => `M${LEFT} ${y.place(tick)}H${RIGHT}`).join(''), COLOURS.rule),
    content,
    stroke(`M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}`, COLOURS.soft),
    axes(FRAME, x, y),
    label((LEFT + RIGHT) / 2, HEIGHT - 5, xLabel),
    label(0, 14, yLabel, 'start'),
  ]);
}
