import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { queueAs } from '@tests/support/jobs';

const app = useApp();

it("shows an operator every team's jobs, and lets them cancel one", async () => {
  const [operator, owner] = [await app.client.as('operator'), await app.client.as('owner')];
  const { id } = await queueAs(owner);

  expect((await operator.get('/api/console/jobs')).body.data).toContainEqual(expect.objectContaining({ id }));
  expect((await owner.post(`/api/console/jobs/${id}/cancel`)).status).toBe(403);
  expect((await operator.post(`/api/console/jobs/${id}/cancel`)).status).toBe(200);
  expect((await owner.get(`/api/orchestrator/jobs/${id}`)).body.data.status).toBe('cancelled');
});
