export * from './assemble';
export * from './moments';
export * from './pattern';
export * from './sparse';
export { useElements, useMatrix } from './system';
