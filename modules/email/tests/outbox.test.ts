import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';

const app = useApp();

it('holds mail for the operator when there is no server, and says so at start-up', async () => {
  expect((await app.running.notices(false)).join()).toContain('SMTP_URL is not set');
  const admin = await app.client.as('admin');
  const { url } = (await admin.post('/api/team/invitations', { email: 'new@example.com' })).body.data;
  expect((await admin.get('/api/email/outbox')).status).toBe(403);
  const { sending, messages } = (await (await app.client.as('operator')).get('/api/email/outbox')).body.data;
  expect([sending, messages]).toMatchObject([false, [{ to: 'new@example.com', text: expect.stringContaining(url) }]]);
});
