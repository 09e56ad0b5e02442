import { Readable } from 'node:stream';
import { DeleteObjectCommand, GetObjectCommand, NoSuchKey, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { checkKey, isKey, type StorageProvider } from './storage-provider.js';

export interface S3Config {
  bucket: string;
  region: string;
  /** For any service but Amazon's own. */
  endpoint?: string | undefined;
  credentials: { accessKeyId: string; secretAccessKey: string };
}

/** Of one try, of which there are two. */
const SILENCE_MS = 7000;
/** A download holds a socket for as long as its reader takes, so a limit would let slow readers shut out the rest. */
const AGENT = { maxSockets: Infinity, maxFreeSockets: 16 };

export class S3Storage implements StorageProvider {
  private readonly client: S3Client;
  /** Its deadline ends with the headers: a download rightly falls silent when its reader pauses. */
  private readonly downloader: S3Client;
  private readonly bucket: string;

  public constructor({ bucket, region, endpoint, credentials }: S3Config) {
    this.bucket = bucket;
    const clientWith = (deadline: object): S3Client =>
      new S3Client({
        region,
        endpoint,
        credentials,
        forcePathStyle: endpoint !== undefined,
        // Its `auto` mode would ask the machine's metadata service.
        defaultsMode: 'standard',
        maxAttempts: 2,
        // Many other services refuse the checksums that Amazon's client would add.
        requestChecksumCalculation: 'WHEN_REQUIRED',
        responseChecksumValidation: 'WHEN_REQUIRED',
        requestHandler: { connectionTimeout: SILENCE_MS, httpAgent: AGENT, httpsAgent: AGENT, ...deadline },
      });
    this.client = clientWith({ socketTimeout: SILENCE_MS });
    this.downloader = clientWith({ requestTimeout: SILENCE_MS, throwOnRequestTimeout: true });
  }

  public async put(key: string, body: AsyncIterable<Uint8Array>): Promise<void> {
    const source = Readable.from(body);
    const upload = new Upload({ client: this.client, queueSize: 2, params: { ...this.at(key), Body: source } });
    // If giving up fails too, the first cause is still the one to tell.
    await upload.done().catch((error: unknown) => Promise.reject(source.errored ?? error));
  }

  public async get(key: string): Promise<Readable | undefined> {
    try {
      return (await this.downloader.send(new GetObjectCommand(this.at(key)))).Body as Readable;
    } catch (error) {
      if (error instanceof NoSuchKey) return undefined;
      throw error;
    }
  }

  public async delete(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.at(key)));
  }

  public async *list(): AsyncGenerator<string> {
    for await (const { Contents = [] } of paginateListObjectsV2({ client: this.client }, { Bucket: this.bucket }))
      yield* Contents.map(({ Key = '' }) => Key).filter(isKey);
  }

  private at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: checkKey(key) };
  }
}
