/** A decoded image. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Grey, grey and opacity, RGB, or RGB and opacity. */
  readonly channels: number;
  /** The value of white. */
  readonly peak: number;
  /** [height × width × channels], from the top left. */
  readonly samples: Uint8Array | Uint16Array;
}

export function isGrey({ channels, samples }: Pixels): boolean {
  if (channels < 3) return true;
  for (let at = 0; at < samples.length; at += channels) {
    if (samples[at] !== samples[at + 1] || samples[at] !== samples[at + 2]) return false;
  }
  return true;
}
