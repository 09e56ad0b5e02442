import type { IncomingMessage, ServerResponse } from 'node:http';
import { stripVTControlCharacters } from 'node:util';
import type { ViteDevServer } from 'vite';
import { refuseForNow } from '../serving/listen.js';

const isPage = ({ headers }: IncomingMessage): boolean => headers['sec-fetch-dest'] === 'document';

/** Keeps the pages that are open in a browser up to date. */
export class OpenPages {
  private readonly vite: ViteDevServer;
  /** A page that has been asked for and is not listening yet. It is `stale` once it has missed a reload. */
  private loading: 'current' | 'stale' | undefined;
  private fault: string | undefined;

  public constructor(vite: ViteDevServer) {
    this.vite = vite;
    vite.ws.on('connection', () => {
      if (this.loading === 'stale') vite.ws.send({ type: 'full-reload' });
      else if (this.fault) this.show(this.fault);
      this.loading = undefined;
    });
  }

  public serving(request: IncomingMessage): void {
    if (isPage(request)) this.loading = 'current';
  }

  public reload(): void {
    this.fault = undefined;
    this.loading &&= 'stale';
    this.vite.ws.send({ type: 'full-reload' });
  }

  /** Swaps components in place, with their state, where nothing else was saved. Otherwise it reloads. */
  public async update(saved: string[], styles: string): Promise<void> {
    const { client } = this.vite.environments;
    const found = saved.map((file) => [...(client.moduleGraph.getModulesByFile(file) ?? [])]);
    const areComponents = found.every((nodes) => nodes.some(({ id, isSelfAccepting }) => id && isSelfAccepting));
    if (this.fault || this.loading || !areComponents) return this.reload();
    for (const node of [...found.flat(), ...(client.moduleGraph.getModulesByFile(styles) ?? [])])
      await client.reloadModule(node);
  }

  public show(fault: string): void {
    this.fault = stripVTControlCharacters(fault);
    this.vite.ws.send({ type: 'error', err: { message: this.fault, stack: '' } });
  }

  /** A browser gets a page that shows the fault, and reloads when it is mended. */
  public refuse(request: IncomingMessage, response: ServerResponse, fault: string): void {
    if (!isPage(request)) return refuseForNow(response, stripVTControlCharacters(fault));
    this.serving(request);
    this.fault = fault;
    response
      .writeHead(503, { 'content-type': 'text/html; charset=utf-8' })
      .end('<!doctype html><title>Error</title><script type="module" src="/@vite/client"></script>');
  }
}
