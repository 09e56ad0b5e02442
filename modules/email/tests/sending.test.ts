import { expect, it, onTestFinished } from 'vitest';
import { sendEmail } from '@modules/email';
import { useApp, useWorker } from '@tests/kit';
import { useMailServer } from '@tests/kit/mail';
import { runOperation } from '@/lib/core/context';
import { transaction } from '@/lib/core/transaction';
import { EmailRegistry } from '@/lib/registries/email-registry';
import { openTransport } from '../src/transport.js';

const mail = useMailServer();
const app = useApp(mail.environment);
useWorker();

const props = { url: 'https://example.com/join', team: 'Acme', inviter: 'Ada', role: 'viewer', days: 7 } as const;
const stored = async (to) => (await app.sql('SELECT * FROM "EmailMessage" WHERE "to" = $1', [to]))[0];

function send(email, module = 'daylight', values = {}) {
  const product = app.running.products.find((one) => one.module === module)!;
  return runOperation({ correlationId: '', intent: 'test', actor: null, product }, () =>
    sendEmail('team.invitation', { email }, { ...props, ...values }),
  );
}

it('sends in the product’s name, and then forgets the text', async () => {
  await send('a@example.com', 'meadow');
  const message = await mail.next('a@example.com');
  expect(message).toMatchObject({ subject: 'Join Acme on Meadow', from: { name: 'Meadow' } });
  expect(message.html).toContain(`href="${props.url}"`);
  await expect.poll(() => stored('a@example.com')).toMatchObject({ status: 'sent', text: null, html: null });
});

it('keeps a user’s text as text, in the page and in the headers', async () => {
  await send('b@example.com', 'daylight', { team: '<b>x</b>\r\nBcc: c@example.com', inviter: '{{team}} $t(viewer)' });
  const message = await mail.next('b@example.com');
  expect([message.recipients, message.bcc]).toEqual([['b@example.com'], undefined]);
  expect(message.html).not.toContain('<b>');
  expect(message.text).toContain('{{team}} $t(viewer) has invited');
});

it('lets a theme replace a template on its own product', async () => {
  const render = () => ({ subject: 'Come in', paragraphs: [] });
  onTestFinished(EmailRegistry.register({ id: 'team.invitation', module: 'harbor', render }));
  await send('d@example.com', 'harbor');
  await send('e@example.com');
  expect((await mail.next('d@example.com')).subject).toBe('Come in');
  expect((await mail.next('e@example.com')).subject).toBe('Join Acme on Daylight');
});

it('sends nothing for a transaction that is undone', async () => {
  const undone = transaction(async () => {
    await sendEmail('team.invitation', { email: 'f@example.com' }, props);
    throw new Error('Undone');
  });
  await expect(undone).rejects.toThrow('Undone');
  expect(await stored('f@example.com')).toBeUndefined();
});

it('tries again after a passing refusal, and not after a final one', async () => {
  mail.refusals.set('busy@example.com', [451]).set('gone@example.com', [550]);
  mail.refusals.set('ours@example.com', [530]);
  await send('busy@example.com');
  await send('ours@example.com');
  await send('gone@example.com');
  for (const to of ['busy@example.com', 'ours@example.com']) expect((await mail.next(to)).subject).toContain('Acme');
  await expect.poll(() => stored('gone@example.com')).toMatchObject({ status: 'failed', error: /550/ });
  const { messages } = (await (await app.client.as('operator')).get('/api/email/outbox?to=gone')).body.data;
  expect(messages).toMatchObject([{ status: 'failed', text: null }]);
});

it('sends nothing to a server without STARTTLS when the address requires it', async () => {
  const transport = await openTransport(`${mail.environment.SMTP_URL}?requireTLS=true`);
  await expect(transport.verify()).rejects.toThrow('STARTTLS');
});
