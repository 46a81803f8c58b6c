const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };
const ALIGNMENT = 8;

type Reference = { $array: keyof typeof ARRAYS; at: number; length: number };

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

/** Plain data with typed arrays, for a socket: the JSON's length, the JSON, then each array's bytes once. */
export function packMessage(message: unknown): Uint8Array {
  const references = new Map<ArrayBufferView, Reference>();
  let size = 0;
  const json = JSON.stringify(message, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    if (!references.has(value)) {
      const $array = value.constructor.name as Reference['$array'];
      references.set(value, { $array, at: size, length: value.byteLength / ARRAYS[$array].BYTES_PER_ELEMENT });
      size += aligned(value.byteLength);
    }
    return references.get(value);
  });
  const head = new TextEncoder().encode(json);
  const start = aligned(4 + head.length);
  const bytes = new Uint8Array(start + size);
  new DataView(bytes.buffer).setUint32(0, head.length, true);
  bytes.set(head, 4);
  for (const [{ buffer, byteOffset, byteLength }, { at }] of references) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), start + at);
  }
  return bytes;
}

/** The arrays are views of `buffer`, so nothing is copied. */
export function unpackMessage(buffer: ArrayBuffer): unknown {
  const headLength = new DataView(buffer).getUint32(0, true);
  const start = aligned(4 + headLength);
  return JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, headLength)), (_, value: unknown) => {
    const { $array, at, length } = (value ?? {}) as Reference;
    return Object.hasOwn(ARRAYS, $array) ? new ARRAYS[$array](buffer, start + at, length) : value;
  });
}
