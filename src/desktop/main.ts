import { app, protocol, session } from 'electron';
import { editorFile } from '../session/editor-files';
import { readLaunch } from '../session/launch';
import { userFolder } from '../session/user-store';
import { EDITOR_SCHEME, openEditorWindow, tellEditor } from './editor-window';
import { WINDOW_IS_OPEN } from './window-is-open';

app.setName('Knotwork');
app.setPath('userData', userFolder());
protocol.registerSchemesAsPrivileged([{ scheme: EDITOR_SCHEME, privileges: { standard: true, secure: true } }]);

// Unless it is packaged, the first word is this script.
const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
const files = words.slice(process.defaultApp ? 1 : 0);
let openFile = (path: string): void => void files.push(path);
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
app.on('window-all-closed', () => app.quit());

void app.whenReady().then(async () => {
  session.defaultSession.setPermissionRequestHandler((_, __, answer) => answer(false));
  session.defaultSession.setSpellCheckerLanguages([]);
  protocol.handle(EDITOR_SCHEME, async ({ url }) => {
    const file = await editorFile(new URL(url).pathname);
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const window = await openEditorWindow({
    launch: readLaunch(files),
    folder: process.defaultApp ? process.cwd() : app.getPath('documents'),
  });
  openFile = (path) => tellEditor(window, 'files', [path]);
  process.stdout.on('error', () => undefined).write(`${WINDOW_IS_OPEN}\n`);
});
