import { formatNumber } from '../../base/text';
import { box, readTheme, write } from '../canvas/pen';
import { colourAt, type ColourScale } from './colour-scale';

const BAR = { width: 200, height: 10, margin: 20 };

/** The view as a PNG, on the theme's background and with its colour scale. */
export function snapshot(drawn: ImageBitmap, scale?: ColourScale): Promise<Blob | null> {
  const canvas = Object.assign(document.createElement('canvas'), { width: drawn.width, height: drawn.height });
  const context = canvas.getContext('2d');
  if (!context) return Promise.resolve(null);
  const theme = readTheme();
  box(context, [0, 0, canvas.width, canvas.height], 0, { fill: theme.card });
  context.drawImage(drawn, 0, 0);
  if (scale) {
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(BAR.margin, drawn.height / devicePixelRatio - BAR.margin - 24);
    const reach = scale.isPassFail ? 2 * scale.limit : scale.limit;
    for (let x = 0; x < BAR.width; x++) {
      box(context, [x, 0, 1.5, BAR.height], 0, { fill: colourAt(scale, ((2 * x) / BAR.width - 1) * reach) });
    }
    const lettering = { font: `12px ${theme.font}`, colour: theme.text };
    write(context, scale.label, 0, -10, lettering);
    write(context, formatNumber(-reach, 3), 0, 20, lettering);
    write(context, `+${formatNumber(reach, 3)}`, BAR.width, 20, { ...lettering, align: 'right' });
  }
  return new Promise((resolve) => canvas.toBlob(resolve));
}
