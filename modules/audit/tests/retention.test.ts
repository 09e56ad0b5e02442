import { describe, expect, it } from 'vitest';
import { jobs } from '@nexus/agent';
import { ended, Factory, useApp, useWorker } from '@tests/kit';

const MODELS = {
  'audit.entry': 'AuditEntry',
  'audit.personalEntry': 'AuditPersonalEntry',
  'audit.platformEntry': 'AuditPlatformEntry',
};

describe.each([
  ['', ['29', '31', '5000']],
  ['30', ['29']],
])('with AUDIT_RETENTION_DAYS=%j', (days, kept) => {
  const app = useApp({ AUDIT_RETENTION_DAYS: days });
  useWorker();

  it(`keeps the entries that are ${kept.join(', ')} days old, in every log`, async () => {
    for (const key of Object.keys(MODELS))
      for (const age of [29, 31, 5000])
        await Factory.create(key, {
          title: String(age),
          createdAt: new Date(Date.now() - age * 86_400_000).toISOString(),
        });
    expect(await ended(await jobs.enqueue('audit.prune', {}))).toMatchObject({
      result: { count: 9 - 3 * kept.length },
    });
    for (const table of Object.values(MODELS))
      expect((await app.sql(`SELECT title FROM "${table}" ORDER BY 1`)).map(({ title }) => title)).toEqual(kept);
  });
});
