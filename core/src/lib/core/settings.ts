import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import { decodeText } from './decode-text.js';
import { SetupError } from './setup-error.js';

export interface Settings {
  port: number;
  host: string;
  webProcesses: number;
  /** How long a server that is told to stop goes on serving, while it says that it is not ready. */
  drainSeconds: number;
  databaseUrl: string | undefined;
  poolSize: number;
  dataDir: string;
  /** Each `PUBLIC_SITE_URL…` that is set, by its name. */
  siteUrls: Record<string, string>;
  corsOrigins: string[];
  rateLimit: boolean;
  logLevel: string;
  secret: string | undefined;
  /** Whether a web server supervises agents too. */
  agents: boolean;
  agentGraceSeconds: number;
  jobRetentionDays: number;
  /** The proxies whose `X-Forwarded-For` is believed: addresses and ranges. */
  trustedProxies: string[];
  /** Every variable that is set, for modules' own settings. */
  environment: Readonly<Record<string, string>>;
}

type Environment = Record<string, string | undefined>;

export function whole(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

export function oneOf<const T extends string>(...values: T[]): z.ZodType<T> {
  const error = `must be one of ${values.join(', ')}`;
  return z.string().toLowerCase().pipe(z.enum(values, { error }));
}

function isOrigin(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !url.host.includes('*');
}

/** Separated by commas or spaces. */
export function listOf(item: z.ZodType<string, string>): z.ZodType<string[]> {
  return z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item))
    .default([]);
}

export function isAddressRange(text: string): boolean {
  return z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]).safeParse(text).success && !text.endsWith('/0');
}

const proxy = z
  .string()
  .refine(
    (text) => ['loopback', 'uniquelocal'].includes(text) || isAddressRange(text),
    'must list addresses, ranges such as 10.0.0.0/8, `loopback` or `uniquelocal`',
  );

const origin = z
  .string()
  .refine(isOrigin, 'must be an address with no path, such as https://example.com')
  .transform((text) => new URL(text).origin);

const schema = z.object({
  PORT: whole(0, 65_535).default(4321),
  HOST: z
    .string()
    .regex(/^[\w.:-]+$/, 'must be a host name or an IP address')
    .default('127.0.0.1'),
  WEB_PROCESSES: z
    .string()
    .transform((given) => (given.toLowerCase() === 'auto' ? String(Math.min(64, availableParallelism())) : given))
    .refine((given) => whole(1, 64).safeParse(given).success, 'must be `auto`, or a whole number from 1 to 64')
    .transform(Number)
    .default(1),
  DRAIN_SECONDS: whole(0, 300).default(0),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .refine((url) => !url.includes('#'), 'must have each # of its password written as %23')
    .optional(),
  DATABASE_POOL_SIZE: whole(1, 500).default(10),
  NEXUS_DATA_DIR: z.string().default('.nexus'),
  NEXUS_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  CORS_ORIGINS: listOf(origin),
  AGENTS: oneOf('on', 'off').default('on'),
  AGENT_GRACE_SECONDS: whole(0, 3600).default(20),
  JOB_RETENTION_DAYS: whole(1, 3650).default(7),
  TRUSTED_PROXIES: listOf(proxy),
  RATE_LIMIT: oneOf('on', 'off').default('on'),
  LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
});

/** The message names the setting, never its value, which may hold a password. */
export function parseEnvironment<T>(type: z.ZodType<T>, values: Environment): T {
  const result = type.safeParse(values);
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}`);
  throw new SetupError(`Bad setting: ${problems.join('; ')}.`);
}

/** Adds the project's `.env` to the environment, whose own values win. */
export function loadEnvFile(root: string, environment: Environment): void {
  const file = path.join(root, '.env');
  if (!existsSync(file)) return;
  for (const [name, value] of Object.entries(parseEnv(decodeText(readFileSync(file), '.env')))) {
    environment[name] ??= value;
  }
}

export function parseSettings(root: string, environment: Environment): Settings {
  const given = Object.entries(environment).flatMap(([name, value]) =>
    value?.trim() ? [[name, value.trim()] as const] : [],
  );
  const values = parseEnvironment(schema, Object.fromEntries(given));
  const siteUrls = given.filter(([name]) => name.startsWith('PUBLIC_SITE_URL'));
  return {
    port: values.PORT,
    host: values.HOST,
    webProcesses: values.WEB_PROCESSES,
    drainSeconds: values.DRAIN_SECONDS,
    databaseUrl: values.DATABASE_URL,
    poolSize: values.DATABASE_POOL_SIZE,
    dataDir: path.resolve(root, values.NEXUS_DATA_DIR),
    siteUrls: parseEnvironment(z.record(z.string(), origin), Object.fromEntries(siteUrls)),
    corsOrigins: values.CORS_ORIGINS,
    rateLimit: values.RATE_LIMIT === 'on',
    logLevel: values.LOG_LEVEL,
    secret: values.NEXUS_SECRET,
    agents: values.AGENTS === 'on',
    agentGraceSeconds: values.AGENT_GRACE_SECONDS,
    jobRetentionDays: values.JOB_RETENTION_DAYS,
    trustedProxies: values.TRUSTED_PROXIES,
    environment: Object.fromEntries(given),
  };
}
