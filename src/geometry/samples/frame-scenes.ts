import { add, dot, scale, subtract, type Vec3 } from '../vector';

/** The scene is in metres, with z up and the table's top at 0. The camera looks along y, and down by this angle. */
const PITCH = 0.45;
const EYE: Vec3 = [0, -0.85, 0.55];
const BALL = { centre: [-0.2, 0.05, 0.11] as Vec3, radius: 0.11 };
const BOXES: readonly (readonly [least: Vec3, greatest: Vec3])[] = [
  [
    [-0.55, -0.4, -0.04],
    [0.55, 0.45, 0],
  ],
  [
    [0.1, 0, 0],
    [0.3, 0.16, 0.24],
  ],
];
const FLOOR = -0.7;
const WALL = 1.5;
/** A ray that meets the ball at a cosine below this comes back too weak. */
const GRAZING = 0.25;

/** The depth that a camera sees along (x, y, 1), y pointing down: a ball and a box on a table, in a room. */
export function tabletopDepth(x: number, y: number): number | undefined {
  const ray: Vec3 = [x, Math.cos(PITCH) - y * Math.sin(PITCH), -Math.sin(PITCH) - y * Math.cos(PITCH)];
  const room = Math.min((WALL - EYE[1]) / ray[1], ray[2] < 0 ? (FLOOR - EYE[2]) / ray[2] : Infinity);
  const depth = Math.min(room, ...BOXES.map((box) => boxDepth(ray, box)));
  const toBall = subtract(BALL.centre, EYE);
  const nearest = dot(toBall, ray) / dot(ray, ray);
  const miss = subtract(toBall, scale(ray, nearest));
  const halfChord = Math.sqrt(BALL.radius ** 2 - dot(miss, miss));
  if (Number.isNaN(halfChord)) return depth;
  return halfChord < GRAZING * BALL.radius ? undefined : Math.min(depth, nearest - halfChord / Math.hypot(...ray));
}

function boxDepth(ray: Vec3, [least, greatest]: readonly Vec3[]): number {
  let [enters, leaves] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [a, b] = [(least[axis] - EYE[axis]) / ray[axis], (greatest[axis] - EYE[axis]) / ray[axis]];
    [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
  }
  return enters <= leaves ? enters : Infinity;
}

/** A sunset over hills in a window, 4 by 3: gradients, soft outlines and hard straight edges. t runs downwards. */
export function stillLifeColour(s: number, t: number): Vec3 {
  const isBar = Math.abs(s - 0.68) < 0.012 || Math.abs(t - 0.3) < 0.014;
  if (isBar || Math.abs(s - 0.5) > 0.47 || Math.abs(t - 0.5) > 0.46) return mix([70, 44, 30], [38, 24, 18], t);
  const inside = (distance: number): number => 0.5 + 0.5 * Math.tanh(distance * 250);
  const fromSun = Math.hypot((s - 0.36) / 0.75, t - 0.52);
  let colour = mix(mix([70, 110, 200], [250, 170, 110], Math.min(1, 1.5 * t)), [255, 225, 160], Math.exp(-7 * fromSun));
  colour = mix(colour, [255, 248, 215], inside(0.09 - fromSun));
  colour = mix(colour, mix([150, 100, 140], [70, 60, 110], t), inside(t - 0.62 - 0.05 * Math.sin(9 * s + 1)));
  return mix(colour, mix([60, 130, 90], [16, 50, 44], t), inside(t - 0.78 - 0.06 * Math.sin(5 * s + 3)));
}

function mix(from: Vec3, to: Vec3, share: number): Vec3 {
  return add(scale(from, 1 - share), scale(to, share));
}
