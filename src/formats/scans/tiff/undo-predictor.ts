const HORIZONTAL = 2;
const FLOATING_POINT = 3;

export interface RowFormat {
  readonly predictor: number;
  /** Samples in one pixel of the block, and bytes in one sample. */
  readonly samples: number;
  readonly sampleBytes: number;
  readonly littleEndian: boolean;
}

/** Turns one row of differences back into samples in the file's byte order, in place. */
export function undoPredictor(row: Uint8Array, format: RowFormat): void {
  if (format.predictor === HORIZONTAL) addLeftSamples(row, format);
  else if (format.predictor === FLOATING_POINT) joinBytePlanes(row, format);
}

/** Byte by byte with a carry, which serves every size and byte order. */
function addLeftSamples(row: Uint8Array, { samples, sampleBytes, littleEndian }: RowFormat): void {
  const pixelBytes = samples * sampleBytes;
  for (let sample = pixelBytes; sample < row.length; sample += sampleBytes) {
    for (let byte = 0, sum = 0; byte < sampleBytes; byte++) {
      const at = sample + (littleEndian ? byte : sampleBytes - 1 - byte);
      row[at] = sum = (sum >> 8) + row[at] + row[at - pixelBytes];
    }
  }
}

/** The row holds every sample's highest byte, then every sample's next one, all as differences (Adobe's note 3). */
function joinBytePlanes(row: Uint8Array, { samples, sampleBytes, littleEndian }: RowFormat): void {
  const planes = Uint8Array.from(row);
  for (let at = samples; at < planes.length; at++) planes[at] += planes[at - samples];
  const count = row.length / sampleBytes;
  for (let plane = 0; plane < sampleBytes; plane++) {
    const byte = littleEndian ? sampleBytes - 1 - plane : plane;
    for (let sample = 0; sample < count; sample++) row[sample * sampleBytes + byte] = planes[plane * count + sample];
  }
}
