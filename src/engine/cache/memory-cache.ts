import { forEachArray, type Cache } from './cache';

/** What an entry's plain objects are taken to cost. */
const ENTRY_BYTES = 4096;

/** Forgets the least recently used. Memory that several entries share counts once. */
export class MemoryCache<T> implements Cache<T> {
  private readonly entries = new Map<string, { value: T; buffers: Set<ArrayBufferLike> }>();
  private readonly holders = new Map<ArrayBufferLike, number>();
  private bytes = 0;

  constructor(private readonly mostBytes: number) {}

  get(key: string): Promise<T | undefined> {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
    return Promise.resolve(entry?.value);
  }

  set(key: string, value: T): Promise<void> {
    this.forget(key);
    const buffers = new Set<ArrayBufferLike>();
    forEachArray(value, ({ buffer }) => buffers.add(buffer));
    this.entries.set(key, { value, buffers });
    this.count(buffers, 1);
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.mostBytes) break;
      this.forget(oldest);
    }
    return Promise.resolve();
  }

  private forget(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.count(entry.buffers, -1);
    this.entries.delete(key);
  }

  private count(buffers: Set<ArrayBufferLike>, change: 1 | -1): void {
    this.bytes += change * ENTRY_BYTES;
    for (const buffer of buffers) {
      const before = this.holders.get(buffer) ?? 0;
      if (before === 0 || before + change === 0) this.bytes += change * buffer.byteLength;
      if (before + change === 0) this.holders.delete(buffer);
      else this.holders.set(buffer, before + change);
    }
  }
}
