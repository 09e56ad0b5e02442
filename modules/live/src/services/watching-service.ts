import { onForget, signals } from '@/lib/server';
import type { ApiActor } from '@/lib/api/context';
import { currentOperation, outsideOperation } from '@/lib/core/context';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { allModels, mayRead } from '@/lib/models';
import { TOPIC, type News } from '../announce.js';
import { Watcher } from '../watcher.js';

/** In each process. */
const MAX_FOR_ONE_ACTOR = 50;

const watchers = new Set<Watcher>();
let draining = false;

function closeAll(of?: string): void {
  for (const watcher of watchers) {
    const { id, teamId } = watcher.operation.actor as ApiActor;
    if (of === undefined || of === id || of === teamId) watcher.close();
  }
}

/** A stream is ended whenever it may have missed something or its rights may have changed. Its browser comes back. */
export function listen(): () => void {
  draining = false;
  const receive = (payload: string): void =>
    outsideOperation(() => {
      for (const news of JSON.parse(payload) as News[]) for (const watcher of watchers) watcher.hear(news);
    });
  const undo = [signals.subscribe(TOPIC, { receive, missed: closeAll }), onForget(closeAll)];
  return () => {
    draining = true;
    for (const stop of undo) stop();
    closeAll();
  };
}

export class WatchingService {
  /** A model that the actor may not read is passed over. */
  public static async open(actor: ApiActor, keys: string[]): Promise<ReadableStream<Uint8Array>> {
    const unknown = keys.find((key) => !allModels().some((model) => model.key === key));
    if (unknown !== undefined) throw invalidFields({ models: `There is no model \`${unknown.slice(0, 100)}\`.` });
    if (draining || !signals.live)
      throw new ApiError('unavailable', 'Live updates are not available. Try again shortly.');
    if ([...watchers].filter(({ operation }) => operation.actor?.id === actor.id).length >= MAX_FOR_ONE_ACTOR)
      throw new ApiError('rate_limited', `At most ${MAX_FOR_ONE_ACTOR} streams may be open at once.`);

    const models = allModels().filter(
      (model) => keys.includes(model.key) && mayRead(model) && (!model.owner || actor[model.owner]),
    );
    const watcher: Watcher = new Watcher({ ...currentOperation(), actor }, models, () => watchers.delete(watcher));
    watchers.add(watcher);
    await watcher.start().catch((error: unknown) => {
      watcher.close();
      throw error;
    });
    return watcher.stream;
  }
}
