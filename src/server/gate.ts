import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Lets in only the user's own browser: the editor reads and writes their files. */
export class Gate {
  private readonly token = randomBytes(24).toString('base64url');
  private readonly hosts: readonly string[];
  /** Browsers share cookies between ports. */
  private readonly cookieName: string;

  constructor(private readonly port: number) {
    this.hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
    this.cookieName = `knotwork-${port}`;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}/?token=${this.token}`;
  }

  get cookie(): string {
    return `${this.cookieName}=${this.token}; Path=/; HttpOnly; SameSite=Strict`;
  }

  /** Why the request is refused, if it is. */
  refusal({ headers: { host = '', origin, cookie = '' }, url = '' }: IncomingMessage): string | undefined {
    if (!this.hosts.includes(host)) return 'Knotwork answers only on this computer, at the address that it printed.';
    if (origin !== undefined && origin !== `http://${host}`) return 'Knotwork answers only its own page.';
    const offered = [
      new URLSearchParams(url.split('?')[1]).get('token'),
      new URLSearchParams(cookie.replace(/;\s*/g, '&')).get(this.cookieName),
    ];
    if (offered.some((text) => this.isToken(text ?? ''))) return undefined;
    return 'Open the whole address that Knotwork printed, with its token.';
  }

  private isToken(text: string): boolean {
    const [given, wanted] = [Buffer.from(text), Buffer.from(this.token)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }
}
