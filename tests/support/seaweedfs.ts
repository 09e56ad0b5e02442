import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { CreateBucketCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { tempFolder, writeFiles } from '../kit/files.js';
import { findProgram } from '../kit/find-program.js';
import { until } from './workshop.js';

export const weed = findProgram(['weed']);

/** A real S3 service on the loopback address, with one bucket. `environment` makes Nexus use it. */
export async function startSeaweed() {
  const [folder, accessKeyId, secretAccessKey] = [tempFolder(), 'tester', 'a secret'];
  const identity = {
    name: 'tester',
    credentials: [{ accessKey: accessKeyId, secretKey: secretAccessKey }],
    actions: ['Admin', 'Read', 'List', 'Write'],
  };
  writeFiles(folder, { 's3.json': JSON.stringify({ identities: [identity] }) });
  const ports = {};
  for (const part of ['master', 'volume', 'filer', 's3'])
    for (const name of ['port', 'port.grpc']) ports[`${part}.${name}`] = await freePort();
  const flags = {
    ...ports,
    dir: folder,
    ip: '127.0.0.1',
    'ip.bind': '127.0.0.1',
    'master.telemetry': false,
    'master.volumeSizeLimitMB': 256,
    'volume.max': 20,
    s3: true,
    's3.config': 's3.json',
    's3.port.iceberg': 0,
  };
  const server = spawn(weed, ['server', ...Object.entries(flags).map(([name, value]) => `-${name}=${value}`)], {
    cwd: folder,
    stdio: 'ignore',
  });
  const endpoint = `http://127.0.0.1:${ports['s3.port']}`;
  const client = new S3Client({
    endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
    defaultsMode: 'standard',
    credentials: { accessKeyId, secretAccessKey },
  });
  const stop = async () => {
    client.destroy();
    if (server.kill('SIGKILL')) await once(server, 'exit');
    rmSync(folder, { recursive: true });
  };
  try {
    await until('a bucket', () => client.send(new CreateBucketCommand({ Bucket: 'files' })));
    await until('a volume', () =>
      client.send(new PutObjectCommand({ Bucket: 'files', Key: 'not a key of ours', Body: 'x' })),
    );
  } catch (error) {
    await stop();
    throw error;
  }
  const environment = {
    AWS_EC2_METADATA_DISABLED: 'true',
    S3_BUCKET: 'files',
    S3_ENDPOINT: endpoint,
    S3_ACCESS_KEY_ID: accessKeyId,
    S3_SECRET_ACCESS_KEY: secretAccessKey,
  };
  return { environment, stop };
}
