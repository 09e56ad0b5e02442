// pg-boss by itself: ten workers, each with batches of ten.
import { PgBoss } from 'pg-boss';

const boss = new PgBoss({
  connectionString: process.env.DATABASE_URL,
  schema: 'bare',
  useListenNotify: true,
  superviseIntervalSeconds: 2,
  monitorIntervalSeconds: 2,
});
await boss.start();
await boss.createQueue('empty', { notify: true, heartbeatSeconds: 10 });

async function drain(count) {
  await boss.offWork('empty');
  if (count > 0) {
    await boss.insert(
      'empty',
      Array.from({ length: count }, (_, n) => ({ data: { n } })),
    );
    await boss.getDb().executeSql('VACUUM ANALYZE bare.job_common');
    await boss.work('empty', { localConcurrency: 10, batchSize: 10, burstWhenBatchFull: true }, async () => {});
  }
  process.send('done');
}

process.on('message', (count) => void drain(count));
process.send('ready');
