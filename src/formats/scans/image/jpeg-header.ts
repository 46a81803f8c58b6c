import { formatCount } from '../../../base/text';
import { UserError } from '../../../base/user-error';
import { checkLimit, cutOff, damaged } from '../common/faults';

const START_OF_SCAN = 0xda;
const EXIF = 0xe1;
/** Baseline, extended and progressive, all with Huffman codes. */
const USUAL_FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);
const ORIENTATION_TAG = 0x112;
/** A block of 8 × 8 pixels takes at least a bit. */
const MOST_PIXELS_PER_BYTE = 512;

/** Checks what the decoder takes on trust, and returns the size and the EXIF orientation, 1 to 8. */
export function checkJpeg(bytes: Buffer): { orientation: number; pixelCount: number } {
  let pixelCount = 0;
  let orientation: number | undefined;
  for (let at = 2; at + 4 <= bytes.length;) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) {
      at++;
      continue;
    }
    const marker = bytes[at + 1];
    const segment = bytes.subarray(at + 4, at + 2 + bytes.readUInt16BE(at + 2));
    if (marker === START_OF_SCAN && bytes.includes(END_OF_IMAGE, at))
      return { orientation: orientation ?? 1, pixelCount };
    if (marker === START_OF_SCAN) break;
    if (marker === EXIF && segment.toString('latin1', 0, 4) === 'Exif')
      orientation ??= orientationIn(segment.subarray(6));
    if (OTHER_FRAMES.includes(marker) || USUAL_FRAMES.includes(marker))
      pixelCount = checkFrame(marker, segment, bytes.length);
    at += 4 + segment.length;
  }
  throw cutOff('it ends before its last pixel');
}

function checkFrame(marker: number, frame: Buffer, fileBytes: number): number {
  if (frame.length < 6) throw damaged('its frame header is too short');
  if (OTHER_FRAMES.includes(marker) || frame[0] !== 8) {
    throw new UserError('it is a lossless, 12-bit or arithmetic-coded JPEG, which is not read. Save it as PNG.');
  }
  const [height, width] = [frame.readUInt16BE(1), frame.readUInt16BE(3)];
  if (width * height > MOST_PIXELS_PER_BYTE * fileBytes) {
    throw cutOff(`the header claims ${formatCount(width)} × ${formatCount(height)} pixels, and the file is too short`);
  }
  checkLimit(width * height, 'pixel');
  return width * height;
}

/** EXIF data is a small TIFF file. */
function orientationIn(tiff: Buffer): number | undefined {
  const read = (at: number, size: number): number =>
    at + size > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = read(4, 4);
  for (let entry = 0; entry < read(directory, 2); entry++) {
    const at = directory + 2 + 12 * entry;
    if (read(at, 2) === ORIENTATION_TAG && read(at + 8, 2) >= 1 && read(at + 8, 2) <= 8) return read(at + 8, 2);
  }
  return undefined;
}
