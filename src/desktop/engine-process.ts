import { toPieces } from '../base/message-pieces';
import { startSession, type SessionOptions } from '../session/session';
import { yieldToEditor } from '../session/yield-to-editor';

// The utility process. Its port leads straight to the page, so previews never pass through the main process.
process.parentPort.once('message', ({ data, ports: [port] }) => {
  const receive = startSession(data as SessionOptions, (message) =>
    toPieces(message).forEach((piece) => port.postMessage(piece)),
  );
  yieldToEditor();
  port.on('message', (event) => receive(event.data));
  port.start();
});
