import { cross, dot, pointAt, subtract } from '../vector';
import type { SplineEvaluator } from './evaluate';
import type { PowerEvaluator } from './power-patches';

/** An edge shorter than this share of the surface is one point. */
const POLE = 1e-9;
const MERIDIANS = 16;
const MOST_STEPS = 40;
const MOST_HALVINGS = 12;
/** Relative to the squared coordinates: what rounding leaves of a squared distance. */
const ROUNDING = 1e-29;

/** Walks downhill to the nearest place on a spline, by Newton's method. Each answer replaces the last. */
export class FootFinder {
  u = 0;
  v = 0;
  /** Positive on the side of ∂u × ∂v. Infinite where no function reaches the start. */
  distance = 0;
  private readonly target = new Float64Array(3);
  private readonly step = new Float64Array(2);

  /** A distance may be left too large by the share `precision` of itself. */
  constructor(
    private readonly evaluator: SplineEvaluator | PowerEvaluator,
    private readonly precision: number,
  ) {}

  /** The point is relative to the spline's origin. */
  find(x: number, y: number, z: number, u: number, v: number): void {
    const { target, step } = this;
    target[0] = x;
    target[1] = y;
    target[2] = z;
    const floor = ROUNDING * (x * x + y * y + z * z);
    this.distance = Infinity;
    this.u = u;
    this.v = v;
    if (!this.moveIfNearer(u, v)) return;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      this.turnAtPole();
      if (!(this.planStep() > 2 * this.precision * this.distance * this.distance + floor)) return;
      let share = 1;
      for (let halvings = 0; !this.moveIfNearer(this.u + share * step[0], this.v + share * step[1]); share /= 3) {
        if (++halvings > MOST_HALVINGS) return;
      }
    }
  }

  private moveIfNearer(u: number, v: number): boolean {
    const { evaluator, target } = this;
    const { domain, closedU } = evaluator.spline;
    if (closedU) u -= (domain[1] - domain[0]) * Math.floor((u - domain[0]) / (domain[1] - domain[0]));
    u = Math.max(domain[0], Math.min(domain[1], u));
    v = Math.max(domain[2], Math.min(domain[3], v));
    if (!evaluator.evaluate(u, v, 2)) return false;
    const { point, du, dv } = evaluator;
    const x = target[0] - point[0];
    const y = target[1] - point[1];
    const z = target[2] - point[2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (!(size < Math.abs(this.distance))) return false;
    const side =
      x * (du[1] * dv[2] - du[2] * dv[1]) + y * (du[2] * dv[0] - du[0] * dv[2]) + z * (du[0] * dv[1] - du[1] * dv[0]);
    this.distance = side < 0 ? -size : size;
    this.u = u;
    this.v = v;
    return true;
  }

  /** At a pole every u is the same point, and the way on is the one whose meridian leads most towards the target. */
  private turnAtPole(): void {
    const { evaluator, target, v } = this;
    const { domain, closedU } = evaluator.spline;
    if (!closedU || (v > domain[2] && v < domain[3])) return;
    const { point, du, dv } = evaluator;
    const period = domain[1] - domain[0];
    if (period * Math.hypot(...du) > POLE * (domain[3] - domain[2]) * Math.hypot(...dv)) return;
    let most = -Infinity;
    for (let k = 0; k < MERIDIANS; k++) {
      const u = domain[0] + (period * k) / MERIDIANS;
      evaluator.evaluate(u, v, 2);
      const pull = dv.reduce((sum, part, axis) => sum + part * (target[axis] - point[axis]), 0) / Math.hypot(...dv);
      const inwards = v > domain[2] ? -pull : pull;
      if (inwards > most) [most, this.u] = [inwards, u];
    }
    evaluator.evaluate(this.u, v, 2);
    // The tangents give no side here, but those of a row just off the pole do.
    const side = dot(subtract(pointAt(target, 0), pointAt(point, 0)), cross(pointAt(evaluator.duv, 0), pointAt(dv, 0)));
    this.distance = Math.abs(this.distance) * (side < 0 === v > domain[2] ? 1 : -1);
  }

  /** Sets `step`, and gives the fall in squared distance that it promises. */
  private planStep(): number {
    const { target, step } = this;
    const { point, du, dv, duu, duv, dvv, spline } = this.evaluator;
    const { domain } = spline;
    const x = target[0] - point[0];
    const y = target[1] - point[1];
    const z = target[2] - point[2];
    const pullU = x * du[0] + y * du[1] + z * du[2];
    const pullV = x * dv[0] + y * dv[1] + z * dv[2];
    let uu = du[0] * du[0] + du[1] * du[1] + du[2] * du[2];
    let uv = du[0] * dv[0] + du[1] * dv[1] + du[2] * dv[2];
    let vv = dv[0] * dv[0] + dv[1] * dv[1] + dv[2] * dv[2];
    const curvedUU = uu - (x * duu[0] + y * duu[1] + z * duu[2]);
    const curvedUV = uv - (x * duv[0] + y * duv[1] + z * duv[2]);
    const curvedVV = vv - (x * dvv[0] + y * dvv[1] + z * dvv[2]);
    // Past a centre of curvature Newton's step leads uphill; the tangent plane's never does.
    if (curvedUU > 0 && curvedUU * curvedVV - curvedUV * curvedUV > 1e-3 * (uu * vv - uv * uv)) {
      uu = curvedUU;
      uv = curvedUV;
      vv = curvedVV;
    }
    const determinant = uu * vv - uv * uv;
    step[0] = (vv * pullU - uv * pullV) / determinant;
    step[1] = (uu * pullV - uv * pullU) / determinant;
    const isPole = !(uu * (domain[1] - domain[0]) ** 2 > POLE ** 2 * vv * (domain[3] - domain[2]) ** 2);
    const leavesU = !spline.closedU && leaves(this.u, step[0], domain[0], domain[1]);
    if (leavesU || leaves(this.v, step[1], domain[2], domain[3]) || !(determinant > 1e-12 * uu * vv) || isPole) {
      // On an edge, or where the tangents are parallel, move along the one direction that gains more.
      const isHeldU = !spline.closedU && leaves(this.u, pullU, domain[0], domain[1]);
      const alongU = isHeldU || isPole ? 0 : pullU / uu;
      const alongV = leaves(this.v, pullV, domain[2], domain[3]) || !(vv > 0) ? 0 : pullV / vv;
      const takesU = alongU * pullU > alongV * pullV;
      step[0] = takesU ? alongU : 0;
      step[1] = takesU ? 0 : alongV;
    }
    return step[0] * pullU + step[1] * pullV;
  }
}

function leaves(place: number, direction: number, low: number, high: number): boolean {
  return direction < 0 ? place <= low : place >= high;
}
