export { UserError as KnotworkError } from '../base/user-error';
export type { Report } from '../engine/run/report';
export { readScan, type Scan } from './read-scan';
export { runGraph, type RunOptions, type RunResult } from './run-graph';
export { loadSurfaces } from './surface';
export type { Surface } from './surface-type';
