import { UserError } from '../../../base/user-error';
import type { Motion } from '../../../geometry/prepare/move-points';
import { damaged, parseCount, quoted } from '../common/faults';
import { childAt, type XmlElement } from './xml';

/** One value of each point, packed into a stream of its own (ASTM E2807). */
export interface E57Field {
  readonly name: string;
  readonly isFloat: boolean;
  readonly bits: number;
  /** An integer's value is (stored + minimum) × scale + offset. */
  readonly minimum: bigint;
  readonly scale: number;
  readonly offset: number;
  /** The least and the most that it can be, where the file says. */
  readonly limits?: readonly [number, number];
}

export interface E57Scan {
  readonly count: number;
  /** Where its section starts in the file. */
  readonly offset: number;
  /** In the order of their streams. */
  readonly fields: readonly E57Field[];
  readonly pose?: Motion;
}

export function listScans(root: XmlElement): E57Scan[] {
  const scans = (childAt(root, 'data3D')?.children ?? []).map(describeScan).filter(({ count }) => count > 0);
  if (scans.length === 0) throw new UserError('it is an E57 file without any points. Export it with its scans.');
  return scans;
}

function describeScan(scan: XmlElement): E57Scan {
  const points = childAt(scan, 'points');
  const pose = childAt(scan, 'pose');
  const fields = (childAt(points, 'prototype')?.children ?? []).flatMap(leavesOf).map((element) => {
    const field = describeField(element);
    const [low, high] = ['Minimum', 'Maximum'].map((end) => numberIn(childAt(scan, 'colorLimits', field.name + end)));
    return low !== undefined && high !== undefined && high > low ? { ...field, limits: [low, high] as const } : field;
  });
  return {
    count: parseCount(points?.attributes.get('recordCount'), 'the number of points in a scan'),
    offset: parseCount(points?.attributes.get('fileOffset'), 'the position of a scan'),
    fields,
    pose: pose && motionOf(pose),
  };
}

function leavesOf(element: XmlElement): XmlElement[] {
  return /^(Structure|Vector)$/.test(element.attributes.get('type') ?? '')
    ? element.children.flatMap(leavesOf)
    : [element];
}

function describeField({ name, attributes }: XmlElement): E57Field {
  const number = (key: string, usual: number): number => Number(attributes.get(key) ?? usual);
  const [scale, offset] = [number('scale', 1), number('offset', 0)];
  const [low, high] = ['minimum', 'maximum'].map((key) => number(key, NaN) * scale + offset);
  const limits = high > low && high - low < 2 ** 32 ? ([low, high] as const) : undefined;
  const field = { name, scale, offset, limits, minimum: 0n, isFloat: attributes.get('type') === 'Float' };
  if (field.isFloat) return { ...field, bits: attributes.get('precision') === 'single' ? 32 : 64 };
  if (attributes.get('type') === 'String') return { ...field, bits: 0 };
  const whole = (key: string, usual: bigint): bigint => {
    const text = attributes.get(key)?.trim() ?? String(usual);
    if (!/^[+-]?\d{1,19}$/.test(text)) throw damaged(`the ${key} of ${quoted(name)} is ${quoted(text)}`);
    return BigInt(text);
  };
  const minimum = whole('minimum', -(2n ** 63n));
  const span = whole('maximum', 2n ** 63n - 1n) - minimum;
  if (span < 0n || span >= 2n ** 64n) throw damaged(`the limits of ${quoted(name)} are impossible`);
  return { ...field, minimum, bits: span === 0n ? 0 : span.toString(2).length };
}

/** An empty element is zero. */
function numberIn(element: XmlElement | undefined): number | undefined {
  if (!element) return undefined;
  const { text, attributes } = element;
  return Number(text) * Number(attributes.get('scale') ?? 1) + Number(attributes.get('offset') ?? 0);
}

/** A pose turns by a unit quaternion, then moves. */
function motionOf(pose: XmlElement): Motion {
  const part = (...path: string[]): number => numberIn(childAt(pose, ...path)) ?? 0;
  const turn = ['w', 'x', 'y', 'z'].map((name) => part('rotation', name));
  const size = Math.hypot(...turn);
  const [w, x, y, z] = size === 0 ? [1, 0, 0, 0] : turn.map((value) => value / size);
  const shift = [part('translation', 'x'), part('translation', 'y'), part('translation', 'z')] as const;
  if (![w, ...shift].every(Number.isFinite)) throw damaged('the pose of a scan is not made of numbers');
  return {
    rows: [
      [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
      [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
      [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
    ],
    shift,
  };
}
