import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DiskCache } from '../../src/engine/cache/disk-cache';
import { FileHashes } from '../../src/engine/cache/file-hashes';
import { MemoryCache } from '../../src/engine/cache/memory-cache';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const ramp = (length) => Float64Array.from({ length }, (_, i) => i / 7);

describe('the memory cache', () => {
  it('forgets the least recently used past its bound', async () => {
    const cache = new MemoryCache(2.5e6);
    for (const key of ['a', 'b']) await cache.set(key, { bytes: new Uint8Array(1e6) });
    await cache.get('a');
    await cache.set('c', { bytes: new Uint8Array(1e6) });
    expect(await Promise.all(['a', 'b', 'c'].map(async (key) => Boolean(await cache.get(key))))).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('counts shared memory once', async () => {
    const cache = new MemoryCache(1.5e6);
    const bytes = new Uint8Array(1e6);
    for (const key of ['a', 'b', 'c']) await cache.set(key, [bytes.subarray(1)]);
    expect(await cache.get('a')).toBeDefined();
  });
});

describe('the disk cache', () => {
  const large = ramp(10_000);
  const value = {
    large,
    again: [large],
    small: Uint8Array.of(1, 2, 3).subarray(1),
    odd: new Uint8Array(50_003).fill(7).subarray(1),
    none: undefined,
    far: Infinity,
  };
  const at = (name, build = 'one', bytes = 1e8) => new DiskCache(scratch.path(name), bytes, build);

  it('gives another process the same value, in shared memory, and another build nothing', async () => {
    const writer = at('same');
    await writer.set('k', value);
    await writer.set('other', { large });
    const read = await at('same').get('k');
    expect(read).toEqual(value);
    expect([read.large.buffer, read.small.buffer].every((buffer) => buffer instanceof SharedArrayBuffer)).toBe(true);
    expect(readdirSync(scratch.path('same')).filter((name) => name.endsWith('.array'))).toHaveLength(2);
    expect(await at('same', 'two').get('k')).toBeUndefined();
  });

  it.each([
    ['cut', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['zeroed', (bytes) => Buffer.alloc(bytes.length)],
    ['changed', (bytes) => Buffer.from(bytes).fill(bytes[99] ^ 4, 99, 100)],
  ])('takes a file that is %s as a miss', async (name, damage) => {
    await at(name).set('k', value);
    for (const file of readdirSync(scratch.path(name)).map((file) => scratch.path(name, file))) {
      const whole = readFileSync(file);
      writeFileSync(file, damage(whole));
      expect(await at(name).get('k')).toBeUndefined();
      writeFileSync(file, whole);
    }
  });

  it('reads a long array back in order, a few pieces at a time', async () => {
    const long = ramp(5_000_001);
    await at('long', 'one', 1e9).set('k', { long });
    expect((await at('long').get('k')).long.every((number, i) => number === long[i])).toBe(true);
  });

  it("keeps within its bound, and removes nothing of the user's", async () => {
    const cache = at('bound', 'one', 1e6);
    await cache.set('first', 1);
    writeFileSync(scratch.path('bound', 'thesis.txt'), '');
    for (let i = 0; i < 30; i++) await cache.set(`k${i}`, ramp(10_000));
    await cache.trim();
    const names = readdirSync(scratch.path('bound'));
    expect(names.reduce((sum, name) => sum + statSync(scratch.path('bound', name)).size, 0)).toBeLessThanOrEqual(1e6);
    expect(names).toContain('thesis.txt');
    expect(await cache.get('k29')).toEqual(large);
  });

  it('does without a folder that cannot be written, and keeps no value that it could not give back whole', async () => {
    const blocked = new DiskCache(join(scratch.write('file', ''), 'cache'), 1e8, 'one');
    await blocked.set('k', value);
    await at('class').set('k', { map: new Map([[1, 2]]) });
    expect([await blocked.get('k'), await at('class').get('k')]).toEqual([undefined, undefined]);
  });
});

it('hashes a file by its content, even when it is overwritten at once with as many bytes', async () => {
  const hashes = new FileHashes();
  const first = await hashes.of(scratch.write('scan', 'xyz'));
  const before = await first.hash;
  const second = await hashes.of(scratch.write('scan', 'abc'));
  expect(await second.hash).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
  expect(before).not.toBe(await second.hash);
  scratch.write('scan', 'abcd');
  expect(await hashes.hasChanged(second)).toBe(true);
});
