import { NexusError } from './errors.js';
import type { HttpMethod, Success } from './protocol.js';
import { httpTransport, type Call, type CallOptions, type HttpOptions, type Transport } from './transport.js';

export interface ClientOptions extends HttpOptions {
  /** The team's id, sent as `X-Team`. A team's own key needs none. */
  team?: string;
  /** Replaces HTTP altogether. */
  transport?: Transport;
}

export type ActionCall<Input, Result> =
  Record<string, never> extends Input
    ? (input?: Input, options?: CallOptions) => Promise<Result>
    : (input: Input, options?: CallOptions) => Promise<Result>;

/** One path segment. A blank or dotted one would address another route, so it is refused. */
export function segment(name: string, value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (/^\.{0,2}$/.test(text)) throw new NexusError({ code: 'invalid', message: `${name} is required.` });
  return encodeURIComponent(text);
}

export class Connection {
  private readonly transport: Transport;
  private readonly team: string | undefined;

  public constructor(options: ClientOptions = {}) {
    this.transport = options.transport ?? httpTransport(options);
    this.team = options.team;
  }

  /** Calls any route. Throws a `NexusError` when it is refused. */
  public async send<T>(call: Call): Promise<Success<T>> {
    const response = await this.transport({ team: this.team, ...call });
    if (!response.success) throw new NexusError(response.error);
    return response as Success<T>;
  }

  /** Binds an action. Its input fills the path's `{parameters}`; the rest is the body, or the query of a GET. */
  public action<Input, Result>(method: HttpMethod, template: string): ActionCall<Input, Result> {
    return async (input?: Input, options?: CallOptions): Promise<Result> => {
      const rest: Record<string, unknown> = { ...input };
      const path = template.replace(/\{(\w+)\}/g, (_, name: string) => {
        const value = segment(name, rest[name]);
        delete rest[name];
        return value;
      });
      if (method !== 'GET') return (await this.send<Result>({ ...options, method, path, body: rest })).data;

      const query = new URLSearchParams();
      for (const [name, value] of Object.entries(rest)) {
        for (const item of [value ?? []].flat()) query.append(name, String(item as string));
      }
      return (await this.send<Result>({ ...options, method, path, query })).data;
    };
  }
}
