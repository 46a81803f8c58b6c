import { formatCount, formatNumber } from '../../../src/base/text';

const NAMES: Readonly<Record<string, string>> = {
  rms: 'RMS',
  max: 'Largest',
  min: 'Least',
  p95: '95% within',
  gridRms: 'Grid RMS',
  trueRms: 'RMS to truth',
  psnr: 'PSNR (dB)',
  ms: 'Time (ms)',
};

/** `controlPoints` as "Control points". */
export function nameText(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/\brms\b/, 'RMS');
  return Object.hasOwn(NAMES, name) ? NAMES[name] : words.charAt(0).toUpperCase() + words.slice(1);
}

/** A figure of any node's, whatever its shape. */
export function valueText(value: unknown, number: (value: number) => string = figureText): string {
  if (typeof value === 'number') return number(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return value || '–';
  if (value === null || typeof value !== 'object') return '–';
  const parts = Array.isArray(value)
    ? value.map((item) => (typeof item === 'object' ? `(${valueText(item, number)})` : valueText(item, number)))
    : Object.entries(value).map(([name, item]) => `${name} ${valueText(item, number)}`);
  return parts.join(', ') || '–';
}

export function figureText(value: number): string {
  if (!Number.isFinite(value)) return '–';
  const text = Number.isInteger(value) && Math.abs(value) < 1e12 ? formatCount(value) : formatNumber(value);
  return text.replace(/^-/, '−');
}

/** Never rounds some to none, or nearly all to all. */
export function percentText(share: number): string {
  if (share > 0.9999 && share < 1) return 'over 99.99%';
  return `${share > 0 && share < 0.01 ? formatNumber(100 * share, 2) : Number((100 * share).toFixed(share > 0.99 ? 2 : 1))}%`;
}

export function withUnit(text: string, unit?: string): string {
  return unit ? `${text} (${unit})` : text;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith('.') ? '' : '.');
}
