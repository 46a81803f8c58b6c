import { open, type FileHandle } from 'node:fs/promises';

type Read = (this: FileHandle, ...args: unknown[]) => Promise<unknown>;

/** In the Node 18.15 of Electron 25, `handle.read(buffer)` reads nothing, so every file would hash as an empty one. */
export async function mendFileReads(): Promise<void> {
  const handle = await open(process.execPath);
  const { bytesRead } = await handle.read(Buffer.alloc(1)).finally(() => handle.close());
  if (bytesRead > 0) return;
  const prototype = Object.getPrototypeOf(handle) as { read: Read };
  const { read } = prototype;
  prototype.read = function (buffer, ...rest) {
    return read.call(
      this,
      buffer,
      ...(rest.length === 0 && ArrayBuffer.isView(buffer) ? [0, buffer.byteLength] : rest),
    );
  };
}
