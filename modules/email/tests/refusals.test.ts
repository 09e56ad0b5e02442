import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { isFinal } from '../src/domain/refusals.js';

const app = useApp({ SMTP_URL: 'smtp://ada:secret@127.0.0.1:1' });

it.each([
  ['RCPT TO', '550 5.1.1 <sender@example.com>: User unknown', true],
  ['RCPT TO', '553 5.1.3 Bad recipient address syntax', true],
  ['DATA', '552 5.3.4 Message too big', true],
  ['DATA', '554 5.7.1 Message refused as spam', true],
  ['RCPT TO', '451 4.3.0 Try later', false],
  ['MAIL FROM', '550 No', false],
  ['RCPT TO', '530 Must issue a STARTTLS command first', false],
  ['RCPT TO', '554 5.7.1 Relay access denied', false],
  ['DATA', '550 5.4.5 Quota exceeded', false],
  ['DATA', '554 Daily message quota exceeded', false],
  ['DATA', '554 Message rejected: Email address is not verified', false],
])('takes the answer to %s, “%s”, as final: %s', (command, response, final) => {
  const code = command === 'DATA' ? 'EMESSAGE' : 'EENVELOPE';
  expect(isFinal({ code, command, response, responseCode: Number.parseInt(response, 10) })).toBe(final);
});

it('warns at start-up of a password that may go in clear, and does not print it', async () => {
  const notices = (await app.running.notices(false)).join('\n');
  expect([notices.includes('Add ?requireTLS=true'), notices.includes('secret')]).toEqual([true, false]);
});
