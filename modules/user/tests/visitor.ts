import type { TestApp } from '@tests/kit/app';

export const password = 'correct horse';
export const newAddress = () => `${crypto.randomUUID()}@example.com`;

/** Someone who uses the account routes as a browser would. */
export function visitorOf(app: TestApp) {
  const visitor = () => app.client.with({ origin: app.url });
  const cookiesOf = (reply) => reply.headers['set-cookie'].map((cookie) => cookie.split(';')[0]).join('; ');
  const auth = (route: string, body: object) => visitor().post(`/api/auth/${route}`, body);
  return {
    visitor,
    auth,
    signedIn: (reply) => visitor().with({ cookie: cookiesOf(reply) }),
    signUp: (values = {}) => auth('sign-up/email', { name: 'Ada', email: newAddress(), password, ...values }),
    signIn: (email: string, given = password) => auth('sign-in/email', { email, password: given }),
  };
}
