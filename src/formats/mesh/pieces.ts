const ITEMS_PER_PIECE = 8192;

export function* textPieces(count: number, line: (index: number) => string): Generator<string> {
  for (let start = 0; start < count; start += ITEMS_PER_PIECE) {
    let text = '';
    for (let index = start; index < Math.min(count, start + ITEMS_PER_PIECE); index++) text += line(index);
    yield text;
  }
}

/** Records of `size` bytes. */
export function* binaryPieces(
  count: number,
  size: number,
  write: (view: DataView, at: number, index: number) => void,
): Generator<Uint8Array> {
  for (let start = 0; start < count; start += ITEMS_PER_PIECE) {
    const bytes = new Uint8Array(size * Math.min(ITEMS_PER_PIECE, count - start));
    const view = new DataView(bytes.buffer);
    for (let at = 0, index = start; at < bytes.length; at += size) write(view, at, index++);
    yield bytes;
  }
}
