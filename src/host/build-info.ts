/** Filled in by the build. */
declare const KNOTWORK_BUILD: { readonly version: string; readonly id: string } | undefined;

/** `id` is a hash of the sources. */
export const BUILD = typeof KNOTWORK_BUILD === 'undefined' ? { version: '0.0.0', id: 'source' } : KNOTWORK_BUILD;
