import { v7 as uuidv7 } from 'uuid';
import type { ApiActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { HookSystem } from '@/lib/modules/hooks';
import { LabelService } from '../services/label-service.js';
import { actorFor } from '../services/people.js';
import { PersonService } from '../services/person-service.js';
import { PostingService, type NewPost } from '../services/posting-service.js';
import { ProfileService } from '../services/profile-service.js';
import { ReactionService } from '../services/reaction-service.js';
import { RelationService } from '../services/relation-service.js';

async function sample(username: string, name: string, bio: string): Promise<ApiActor> {
  const actor = actorFor(uuidv7());
  unwrap(await ProfileService.create({ id: actor.id, username, key: username, name, bio }, undefined, actor));
  return actor;
}

async function addSamples(me: ApiActor): Promise<void> {
  const post = async (actor: ApiActor, content: string, more: Partial<NewPost> = {}): Promise<string> =>
    unwrap(await PostingService.create(actor, { content, ...more })).id;
  const garden = await sample('garden', 'Community Garden', 'A sample account. Beds, bees and compost.');
  const library = await sample('library', 'Town Library', 'A sample account. What is new on the shelves.');
  unwrap(await PersonService.create(me, { username: 'demo', name: me.name, bio: 'Trying #ArcNexus.' }));
  for (const username of ['garden', 'library']) unwrap(await RelationService.follow(me, username));
  unwrap(await RelationService.follow(garden, 'demo'));
  unwrap(await PersonService.change(me, { topFriends: ['garden', 'library'] }));

  await post(library, 'The culprit in this month’s mystery is the narrator. #books', {
    contentWarning: 'Book club spoiler',
  });
  const long =
    'A seed shelf opens on Saturday.\n\nBorrow a packet in spring, grow it, and bring some seeds back in autumn. It is run with @garden, who will be there to say what suits a windowsill and what needs a bed. #books #gardening';
  const shelf = await post(library, long, { kind: 'long' });
  const hello = await post(me, 'Hello! A thought has up to 128 characters, and works offline too.');
  await post(garden, '@demo Welcome. Come by for some tomatoes.', { inReplyToId: hello });
  await post(garden, 'The first frost is due tonight. Cover what is tender. #gardening');
  unwrap(await ReactionService.give(garden, 'like', hello));
  unwrap(await ReactionService.give(me, 'like', shelf));
  unwrap(await LabelService.add(garden, { id: shelf, name: 'events' }));
}

export function init(): void {
  HookSystem.addFilter('platform.demo', async ({ actor, fresh }) => {
    if (fresh && actor) await addSamples(actor);
  });
}
