import type { ApiActor, Membership } from '@/lib/core/actor';
import type { Product } from '@/lib/modules/products';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface Credentials extends RegistryContext {
  product: Product;
  bearer: string | undefined;
  /** The whole Cookie header. Left out when there is a bearer token. */
  cookie: string | undefined;
}

export interface Authenticator extends Entry<Credentials> {
  /** Null when the credentials are wrong. */
  authenticate(credentials: Credentials): Promise<ApiActor | null>;
  /** The page that a visitor with no session is sent to, with `?next=`. */
  signInPath?: string;
}

export interface TeamDirectory extends Entry<RegistryContext> {
  teamsOf(user: ApiActor): Promise<Membership[]>;
  /** The page that a user with no team is sent to. */
  createPath: string;
}

export interface ActorDirectory extends Entry<RegistryContext> {
  id: ApiActor['type'];
  /** The actor with the rights that it has now, or null if it is gone. A user comes back in no team. */
  find(actor: ApiActor): Promise<ApiActor | null>;
}

/** Finds an actor again with no credentials, for work that is done later. */
export const ActorDirectoryRegistry = new Registry<ActorDirectory>();

/** Turns credentials into an actor. The newest entry that matches them decides. */
export const AuthenticatorRegistry = new Registry<Authenticator, Credentials>();

/** Says which teams a user belongs to. */
export const TeamDirectoryRegistry = new Registry<TeamDirectory>();
