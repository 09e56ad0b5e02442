import type { Translate } from '@/lib/i18n';
import { Registry, type Entry, type RegistryContext } from './registry.js';

/** A message in plain parts. All of it is text: the layout does the escaping. */
export interface EmailContent {
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  /** Small print. */
  note?: string;
}

export interface EmailBrand {
  name: string;
  url: string;
  /** The light `--brand` of the product's theme. */
  color: string;
}

export interface RenderedEmail {
  subject: string;
  html: string;
  text: string;
}

/** Each template's props, by its id. A module adds its own with `declare module '@/lib/registries/email-registry'`. */
export interface Emails {
  /** Turns the content of every other template into a message. */
  layout: EmailContent;
}

/** A template that gives a whole `RenderedEmail` skips the layout. */
export type RenderEmail<Props> = (props: Props, brand: EmailBrand, t: Translate) => EmailContent | RenderedEmail;

export interface EmailTemplate extends Entry<RegistryContext> {
  render: RenderEmail<never>;
}

class EmailRegistryClass extends Registry<EmailTemplate> {
  /** A theme that adds the same id replaces it on its own product. */
  public add<Id extends keyof Emails>(id: Id, render: RenderEmail<Emails[Id]>): () => void {
    return this.register({ id, render });
  }
}

export const EmailRegistry = new EmailRegistryClass();
