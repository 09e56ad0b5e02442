import { httpTransport, NexicalClient, type Transport } from '@nexus/sdk';

export * from '@nexus/sdk';

declare global {
  interface Window {
    api: NexicalClient;
  }
}

const inBrowser = typeof document !== 'undefined';
const http = httpTransport({
  baseUrl: inBrowser ? '/api' : `${process.env['PUBLIC_SITE_URL'] ?? 'http://localhost:4321'}/api`,
});

let transport: Transport = inBrowser
  ? (call) => http({ ...call, team: call.team ?? document.documentElement.dataset['team'] })
  : http;

/** The server calls this at start-up, so that `api` reaches the dispatcher directly. */
export function setApiTransport(next: Transport): void {
  transport = next;
}

/** The SDK, as the current actor: the page's user and team in a browser, the operation's on the server. */
export const api = new NexicalClient({ transport: (call) => transport(call) });

if (inBrowser) window.api = api;
