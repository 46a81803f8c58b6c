import type { DesktopBridge } from '../../session/desktop-protocol';

/** Undefined in a browser. */
export const desktop = (globalThis as { knotworkDesktop?: DesktopBridge }).knotworkDesktop;

export const isMac = /Mac/.test(navigator.userAgent);
