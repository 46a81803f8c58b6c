/** 12345 as "12,345", in every locale. */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `counted(1, 'point')` is "1 point"; `counted(1200, 'point')` is "1,200 points". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** A measured figure, to a few significant digits. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e12)) return value.toExponential(digits - 1);
  return size >= 10 ** digits ? formatCount(value) : String(Number(value.toPrecision(digits)));
}

export function formatLength(value: number, unit: string | null | undefined, digits?: number): string {
  return formatNumber(value, digits) + (unit ? ` ${unit}` : '');
}

export function formatDuration(ms: number): string {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
}

/** "a, b or c" */
export function listed(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
