import type { SampleGenerator } from './generator';

export const TUBE_SAMPLES: Readonly<Record<string, SampleGenerator>> = {};
