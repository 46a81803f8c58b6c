import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { knotwork, startKnotwork } from '../support/command-line';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

describe('knotwork serve', () => {
  let server, url, uploaded;
  beforeAll(async () => {
    server = startKnotwork(['serve', 'mba', '--port', '0'], { env: { XDG_CONFIG_HOME: scratch.root } });
    await once(server.child.stdout, 'data');
    url = new URL(server.printed.stdout.trim());
  }, 60_000);
  afterAll(() => server.child.kill());

  async function send(path, headers = {}, body = undefined) {
    const sent = request({ host: url.hostname, port: url.port, path, headers, method: body ? 'POST' : 'GET' }).end(
      body,
    );
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') };
  }

  it('serves the editor on loopback, for the token or its cookie', async () => {
    expect(url.hostname).toBe('127.0.0.1');
    const { status, headers } = await send(`/${url.search}`);
    expect(status).toBe(200);
    expect(headers['content-security-policy']).toContain("script-src 'self';");
    expect((await send('/', { cookie: `other=1; ${headers['set-cookie'][0].split(';')[0]}` })).status).toBe(200);
  });

  it('refuses a missing or wrong token, and a foreign Host or Origin', async () => {
    const answers = await Promise.all([
      send('/'),
      send('/?token=wrong'),
      send('/upload?drop=a&name=a', {}, 'x'),
      send(`/${url.search}`, { host: `elsewhere.invalid:${url.port}` }),
      send(`/${url.search}`, { origin: 'http://elsewhere.invalid' }),
      send(`/${url.search}`, { origin: 'null' }),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403]);
  });

  it("serves no file but the editor's", async () => {
    for (const path of ['/../node/cli.cjs', '/..%2fnode%2fcli.cjs'])
      expect((await send(path + url.search)).status).toBe(404);
  });

  it('guards the socket in the same way, and outlives a garbled request', async () => {
    const open = (search, origin) => new WebSocket(`ws://${url.host}/engine${search}`, { origin });
    await expect(once(open('', url.origin), 'open')).rejects.toThrow('403');
    await expect(once(open(url.search, 'http://elsewhere.invalid'), 'open')).rejects.toThrow('403');
    const socket = open(url.search, url.origin);
    await once(socket, 'open');
    socket.send(JSON.stringify({ id: 1, name: 'start', args: {} }));
    expect(JSON.parse((await once(socket, 'message'))[0]).value.launch.graph).toBe('mba');
    socket.send('{');
    await once(socket, 'close');
    expect((await send(`/${url.search}`)).status).toBe(200);
  });

  it('keeps an upload in its own folder, whatever its name', async () => {
    uploaded = (await send(`/upload${url.search}&drop=a&name=..%2F..%2Fscan.xyz`, {}, '1 2 3')).text;
    expect(uploaded).toMatch(/knotwork-uploads-\w+.a.\.\._\.\._scan\.xyz$/);
    expect(readFileSync(uploaded, 'utf8')).toBe('1 2 3');
    expect((await send(`/upload${url.search}&drop=..&name=a`, {}, 'x')).status).toBe(400);
  });

  it('names a port that is taken, an unknown graph and a missing scan', async () => {
    const [taken, unknown, missing] = await Promise.all(
      [['--port', url.port], ['nothing'], ['mba', 'absent.xyz']].map((words) => knotwork(['serve', ...words])),
    );
    expect(taken).toMatchObject({ status: 1, stderr: expect.stringContaining('it is in use') });
    expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining('no graph "nothing"') });
    expect(missing).toMatchObject({ status: 1, stderr: expect.stringContaining('no such file') });
  });

  it('clears its uploads away when interrupted', async () => {
    server.child.kill('SIGINT');
    expect((await server.finished).status).toBe(130);
    expect(existsSync(uploaded)).toBe(false);
  });
});
