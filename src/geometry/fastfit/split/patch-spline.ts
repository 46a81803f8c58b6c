import { turnToWorld } from '../../height-field/footprint';
import type { Spline } from '../../spline/spline';
import type { Support } from '../../spline/support';
import { cellsAt } from '../sheet/sheet';
import type { Patches } from './bezier-split';

/** The patches as they are: a T-spline in which every edge is broken. Those without points are not in it. */
export function patchSpline({ sheet, count, boxes, controls, errors }: Patches, support?: Support): Spline {
  const fitted = Array.from({ length: count }, (_, index) => index).filter((index) => errors[index] >= 0);
  const [knotsU, knotsV, points] = [80, 80, 48].map((width) => new Float64Array(width * fitted.length));
  const [u, v] = sheet.offset;
  fitted.forEach((index, place) => {
    const cells = cellsAt(boxes, index);
    for (let k = 0, to = 16 * place, from = 48 * index; k < 16; k++, to++, from++) {
      for (let knot = 0; knot < 5; knot++) {
        knotsU[5 * to + knot] = u + cells[Number((k & 3) + knot > 3)];
        knotsV[5 * to + knot] = v + cells[2 + Number((k >> 2) + knot > 3)];
      }
      points.set(turnToWorld(sheet.frame.axes, [controls[from], controls[from + 16], controls[from + 32]]), 3 * to);
    }
  });
  const domain = [u, u + sheet.columns, v, v + sheet.rows] as const;
  const isPicture = sheet.kind === 'picture';
  return {
    kind: 'tspline',
    degree: [3, 3],
    knotsU,
    knotsV,
    points,
    origin: sheet.frame.origin,
    domain,
    support,
    isPicture,
  };
}
