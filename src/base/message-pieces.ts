const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };
const PIECE_BYTES = 2 ** 19;

/** A message's JSON, or the next bytes of its arrays. */
export type Piece = string | Uint8Array;

interface Reference {
  readonly $array: keyof typeof ARRAYS;
  readonly index: number;
  readonly bytes: number;
}

/** Plain data with typed arrays, in pieces small enough that receiving one never holds up the page. */
export function toPieces(message: unknown): Piece[] {
  const references = new Map<ArrayBufferView, Reference>();
  const json = JSON.stringify(message, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const $array = value.constructor.name as Reference['$array'];
    if (!references.has(value)) references.set(value, { $array, index: references.size, bytes: value.byteLength });
    return references.get(value);
  });
  const pieces: Piece[] = [json];
  for (const { buffer, byteOffset, byteLength } of references.keys()) {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    for (let at = 0; at < byteLength; at += PIECE_BYTES) pieces.push(bytes.slice(at, at + PIECE_BYTES));
  }
  return pieces;
}

/** Give it the pieces in order, and it hands on each message once that is whole. */
export function joinPieces(onMessage: (message: unknown) => void): (piece: Piece) => void {
  let message: unknown;
  let unfilled: Uint8Array[] = [];
  return (piece) => {
    if (typeof piece === 'string') {
      const buffers: ArrayBuffer[] = [];
      message = JSON.parse(piece, (_, value: Reference | null) =>
        value && Object.hasOwn(ARRAYS, value.$array)
          ? new ARRAYS[value.$array]((buffers[value.index] ??= new ArrayBuffer(value.bytes)))
          : value,
      );
      unfilled = buffers.map((buffer) => new Uint8Array(buffer)).filter(({ length }) => length > 0);
    } else {
      unfilled[0].set(piece);
      unfilled[0] = unfilled[0].subarray(piece.length);
      if (unfilled[0].length === 0) unfilled.shift();
    }
    if (unfilled.length === 0) onMessage(message);
  };
}
