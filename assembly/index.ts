// AssemblyScript. Pointers are byte offsets into this module's memory, which the caller fills.

export * from './corners';
export * from './hilbert';
export * from './lattice-residuals';
export * from './least-squares/index';
export * from './mba';
export * from './points';
export * from './quadratic';
export * from './sort';
export * from './support';
export * from './text';

/** Below this lie the module's own arrays. */
export function firstFreeByte(): usize {
  return __heap_base;
}
