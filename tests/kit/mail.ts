import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, vi } from 'vitest';

/** A real SMTP server. Call it before `useApp`, and give that its `environment`. */
export function useMailServer() {
  const unread: (Email & { recipients: string[] })[] = [];
  const mail = {
    environment: { SMTP_URL: '' },
    unread,
    /** The codes to refuse an address with, one for each attempt. */
    refusals: new Map<string, number[]>(),

    /** Takes the next message to this address. `path` is that of its link. */
    async next(address: string) {
      const find = () => unread.find(({ recipients }) => recipients.includes(address));
      const message = await vi.waitUntil(find, { timeout: 45_000 });
      unread.splice(unread.indexOf(message), 1);
      const link = URL.parse(/https?:\/\/\S+/.exec(message.text ?? '')?.[0] ?? '');
      return { ...message, link: link!, path: `${link?.pathname}${link?.search}` };
    },
  };
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _, done) {
      const responseCode = mail.refusals.get(address)?.shift();
      done(responseCode ? Object.assign(new Error('Not now'), { responseCode }) : undefined);
    },
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      void buffer(stream).then(async (raw) => {
        unread.push({ ...(await PostalMime.parse(raw)), recipients });
        done();
      });
    },
  });
  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    mail.environment.SMTP_URL = `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  });
  afterAll(() => new Promise<void>((resolve) => server.close(resolve)));
  return mail;
}
