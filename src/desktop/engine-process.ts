import { startSession, type SessionOptions } from '../session/session';

// The utility process. Its port leads straight to the page, so previews never pass through the main process.
process.parentPort.once('message', ({ data, ports: [port] }) => {
  const receive = startSession(data as SessionOptions, (message) => port.postMessage(message));
  port.on('message', (event) => receive(event.data));
  port.start();
});
