export const STL_HEADER_BYTES = 84;
export const TRIANGLE_BYTES = 50;

/** Binary STL has no signature, and may even start with "solid". Only its size tells it. */
export function hasStlSize(head: Buffer, size: number): boolean {
  if (head.length < STL_HEADER_BYTES) return false;
  return size === STL_HEADER_BYTES + TRIANGLE_BYTES * head.readUInt32LE(STL_HEADER_BYTES - 4);
}
