/** The line that the app prints for `knotwork open`, which serves the editor instead if it never comes. */
export const WINDOW_IS_OPEN = 'Knotwork is open.';
