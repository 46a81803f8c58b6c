import { join, pack } from './bytes';

const TYPES = { u8: 2, u16: 3, u32: 4, f64: 12 };

/** One strip of float cells, 4 across. `tags` adds to or replaces the usual ones, as [type, values]. */
export function makeTiff(heights, tags = {}, strip = pack('f32', heights)) {
  const entries = Object.entries({
    256: ['u32', [4]],
    257: ['u32', [heights.length / 4]],
    258: ['u16', [32]],
    273: ['u32', [8]],
    279: ['u32', [strip.length]],
    339: ['u16', [3]],
    33550: ['f64', [10, 20, 0]],
    33922: ['f64', [0, 0, 0, 1000, 5000, 0]],
    ...tags,
  }).filter(([, entry]) => entry);
  let body = strip;
  const directory = entries.map(([tag, [type, values]]) => {
    let slot = pack(type, [...values]);
    if (slot.length > 4) [slot, body] = [pack('u32', [8 + body.length]), join(body, slot)];
    return [pack('u16', [tag, TYPES[type]]), pack('u32', [values.length]), slot, Buffer.alloc(4 - slot.length)];
  });
  return join(
    'II*\0',
    pack('u32', [8 + body.length]),
    body,
    pack('u16', [entries.length]),
    directory,
    pack('u32', [0]),
  );
}
