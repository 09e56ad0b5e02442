import { describe, expect, it } from 'vitest';
import { useApp, useWorker } from '@tests/kit';
import { useMailServer } from '@tests/kit/mail';
import { newAddress, password, visitorOf } from './visitor.js';

const mail = useMailServer();
const app = useApp(mail.environment);
useWorker();
const { visitor, auth, signedIn, signUp, signIn } = visitorOf(app);
const ACCOUNT = '/api/user/account';

async function verified() {
  const email = newAddress();
  await signUp({ email });
  return { email, client: signedIn(await visitor().get((await mail.next(email)).path)) };
}

/** All that a caller can see of an answer, less what differs between any two. */
const outline = ({ status, text, headers }) => ({
  status,
  cookies: headers['set-cookie'],
  text: text.replace(/[\da-f]{8}-[\da-f-]{27}/g, 'id').replace(/\d{4}-\d\d-\d\dT[^"]+/g, 'time'),
});

it('signs nobody in until the link in the mail is followed', async () => {
  expect((await signUp({ email: '  Grace@Example.COM ' })).headers['set-cookie']).toBeUndefined();
  expect((await signIn('grace@example.com')).body.code).toBe('EMAIL_NOT_VERIFIED');
  const client = signedIn(await visitor().get((await mail.next('grace@example.com')).path));
  expect((await client.get(ACCOUNT)).body.data).toMatchObject({ email: 'grace@example.com', emailVerified: true });
  expect((await signIn(' GRACE@example.com')).status).toBe(200);
});

describe('answers alike for a known and an unknown address', () => {
  it.each([
    ['sign-up/email', { name: 'Eve', password: 'another one' }],
    ['sign-up/email', { name: ' ', password }],
    ['sign-in/email', { password: 'a wrong one' }],
    ['request-password-reset', {}],
    ['send-verification-email', {}],
  ])('%s %j', async (route, body) => {
    const { email } = await verified();
    expect(outline(await auth(route, { ...body, email }))).toEqual(
      outline(await auth(route, { ...body, email: newAddress() })),
    );
  });

  it('and tells the owner, whose password stays', async () => {
    const { email } = await verified();
    await signUp({ email, password: 'another one' });
    expect((await mail.next(email)).subject).toBe('You already have an account');
    expect([(await signIn(email)).status, (await signIn(email, 'another one')).status]).toEqual([200, 401]);
  });
});

it('resets a password once, and ends every session', async () => {
  const { email, client } = await verified();
  expect((await client.get(ACCOUNT)).status).toBe(200);
  await auth('request-password-reset', { email });
  const token = (await mail.next(email)).link.searchParams.get('token');
  expect(JSON.stringify(await app.sql('SELECT * FROM "UserVerification"'))).not.toContain(token);
  expect((await auth('reset-password', { token, newPassword: 'a new password' })).status).toBe(200);
  expect((await auth('reset-password', { token, newPassword: 'a third password' })).status).toBe(400);
  expect((await client.get(ACCOUNT)).status).toBe(401);
  expect([(await signIn(email)).status, (await signIn(email, 'a new password')).status]).toEqual([401, 200]);
});

it('changes an address only when both mailboxes agree', async () => {
  const [{ email, client }, next] = [await verified(), newAddress()];
  await client.post('/api/auth/change-email', { newEmail: ` ${next.toUpperCase()}` });
  await client.get((await mail.next(email)).path);
  expect((await client.get(ACCOUNT)).body.data.email).toBe(email);
  await client.get((await mail.next(next)).path);
  expect((await client.get(ACCOUNT)).body.data).toMatchObject({ email: next, emailVerified: true });
});

it('tells the owner of a changed password', async () => {
  const { email, client } = await verified();
  await client.post('/api/auth/change-password', { currentPassword: password, newPassword: 'a new password' });
  expect((await mail.next(email)).subject).toBe('Your password was changed');
});

it('makes links from the configured address, whatever host the request names', async () => {
  const { email } = await verified();
  const forged = { host: 'evil.example', origin: 'http://evil.example', 'x-forwarded-host': 'evil.example' };
  await app.client.with(forged).post('/api/auth/request-password-reset', { email, redirectTo: 'http://evil.example/' });
  const message = await mail.next(email);
  expect(message.link.origin).toBe(app.url);
  expect(message.html).not.toContain('evil');

  const other = newAddress();
  await app.client
    .with(forged)
    .post('/api/auth/sign-up/email', { name: 'A', email: other, password, callbackURL: 'http://evil.example/' });
  expect((await visitor().get((await mail.next(other)).path)).headers.location).toBe('/verified?next=%2Ft');
});
