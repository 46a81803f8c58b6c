import type { SampleGenerator } from './generator';

export const FRAME_SAMPLES: Readonly<Record<string, SampleGenerator>> = {};
