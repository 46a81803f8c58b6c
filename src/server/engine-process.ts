import { toPieces } from '../base/message-pieces';
import { startSession, type SessionOptions } from '../session/session';
import { yieldToEditor } from '../session/yield-to-editor';

// A process of its own, so that the server outlives a run that exhausts the memory.
const options = JSON.parse(process.argv[2]) as SessionOptions;
process.on(
  'message',
  startSession(options, (message) => toPieces(message).forEach((piece) => process.send?.(piece))),
);
yieldToEditor();
process.on('disconnect', () => process.exit());
