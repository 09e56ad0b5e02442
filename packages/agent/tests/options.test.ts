import { expect, it } from 'vitest';
import { processorSchema, readStatics } from '../src/options.js';

const read = (statics) => readStatics(processorSchema, Object.assign(class {}, { jobType: 'a.b' }, statics), 'b.ts');

it('takes settings from a parent class, and leaves other static fields alone', () => {
  const Parent = Object.assign(class {}, { retries: 9, on: 'a.b.created' });
  const Child = Object.assign(class extends Parent {}, { jobType: 'a.b', RETRIES: 1, batchSize: 5 });
  expect(readStatics(processorSchema, Child, 'b.ts')).toMatchObject({
    retries: 9,
    on: ['a.b.created'],
    timeoutSeconds: 300,
  });
});

it.each([
  [{ retrys: 1 }, 'b.ts: `retrys` is no setting. Did you mean `retries`?'],
  [{ timeout: 1 }, 'b.ts: `timeout` is no setting. Did you mean `timeoutSeconds`?'],
  [{ retries: -1 }, /^b.ts: `retries`: Too small/],
  [{ schedule: { cron: '* * * * *', timezone: 'UTC' } }, /^b.ts: `schedule`: Unrecognized key: "timezone"/],
])('refuses %j', (statics, message) => {
  expect(() => read(statics)).toThrow(message);
});
