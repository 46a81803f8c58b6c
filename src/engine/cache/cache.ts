/** A cache may forget anything at any time, and its own troubles never fail a run. */
export interface Cache<T> {
  get(key: string, signal?: AbortSignal): Promise<T | undefined>;
  set(key: string, value: T, signal?: AbortSignal): Promise<void>;
}

/** Calls `visit` on every typed array in plain data. */
export function forEachArray(value: unknown, visit: (array: ArrayBufferView) => void, seen = new Set<object>()): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  if (ArrayBuffer.isView(value)) visit(value);
  else for (const item of Object.values(value)) forEachArray(item, visit, seen);
}
