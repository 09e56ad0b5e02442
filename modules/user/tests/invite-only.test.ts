import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { newAddress, visitorOf } from './visitor.js';

const app = useApp({ SIGN_UP: 'invite' });
const { signUp } = visitorOf(app);

it('lets in an invited address that comes by its link, and no other', async () => {
  const [admin, email] = [await app.client.as('admin'), newAddress()];
  const { pathname, search } = new URL((await admin.post('/api/team/invitations', { email })).body.data.url);
  const callbackURL = pathname + search;
  expect((await signUp()).body.code).toBe('INVITATION_NEEDED');
  expect((await signUp({ callbackURL })).status).toBe(403);
  expect((await signUp({ email })).status).toBe(403);
  expect((await signUp({ email, callbackURL })).status).toBe(200);
});

it('lets in the first operator', async () => {
  const [callbackURL] = /\/operator\/claim\S+/.exec((await app.running.notices(false)).join(' '))!;
  expect((await signUp({ callbackURL })).status).toBe(200);
});
