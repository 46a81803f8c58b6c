const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };

interface Reference {
  readonly $array: keyof typeof ARRAYS;
  readonly at: number;
  readonly bytes: number;
}

/** Plain data with typed arrays, for a socket: the JSON's length, the JSON, then each array's bytes once. */
export function packMessage(message: unknown): Uint8Array {
  const references = new Map<ArrayBufferView, Reference>();
  let size = 0;
  const json = JSON.stringify(message, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    if (!references.has(value)) {
      references.set(value, {
        $array: value.constructor.name as Reference['$array'],
        at: size,
        bytes: value.byteLength,
      });
      size += value.byteLength;
    }
    return references.get(value);
  });
  const head = new TextEncoder().encode(json);
  const bytes = new Uint8Array(4 + head.length + size);
  new DataView(bytes.buffer).setUint32(0, head.length, true);
  bytes.set(head, 4);
  for (const [{ buffer, byteOffset, byteLength }, { at }] of references) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), 4 + head.length + at);
  }
  return bytes;
}

/** From a blob, an array at a time, so that a large message never holds up the page. */
export async function unpackMessage(packed: Blob): Promise<unknown> {
  const start = 4 + new DataView(await packed.slice(0, 4).arrayBuffer()).getUint32(0, true);
  const places: [holder: Record<string, unknown>, key: string, reference: Reference][] = [];
  const json = await packed.slice(4, start).text();
  const message: unknown = JSON.parse(json, function (this: Record<string, unknown>, key, value: Reference | null) {
    if (value && Object.hasOwn(ARRAYS, value.$array)) places.push([this, key, value]);
    return value;
  });
  const buffers = new Map<string, Promise<ArrayBuffer>>();
  await Promise.all(
    places.map(async ([holder, key, { $array, at, bytes }]) => {
      const buffer = buffers.get(`${at} ${bytes}`) ?? packed.slice(start + at, start + at + bytes).arrayBuffer();
      buffers.set(`${at} ${bytes}`, buffer);
      holder[key] = new ARRAYS[$array](await buffer);
    }),
  );
  return message;
}
