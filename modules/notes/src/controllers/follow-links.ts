import { findTasks, taskPath, tasks } from '@modules/tasks';
import { attempt } from '@/components/ui/attempt';
import { filePath } from '@/lib/api';
import { visit } from '@/lib/screens';
import { CommandRegistry } from '@/lib/registries/command-registry';
import { taskLink, taskOf, urlLink, wikiLink, type Link } from '../domain/links.js';
import { folderOf, followFrom, imageType, join } from '../domain/paths.js';
import { createNote } from './file-operations.js';
import { attachments, filePagePath, listingOf, notes, t, vaults, type Listing, type Note } from './store.js';

/** Something to click, as it is written: between `[[` and `]]`, between `(` and `)`, or with its `#`. */
export interface Destination {
  kind: 'wiki' | 'url' | 'tag';
  text: string;
}

export interface Described {
  href?: string;
  external?: boolean;
  state?: 'missing' | 'done';
  /** The address of the picture that it is. */
  image?: string;
  title?: string;
}

const linkOf = ({ kind, text }: Destination): Link | undefined => (kind === 'wiki' ? wikiLink(text) : urlLink(text));

/** Where the links of one note lead. The editor and the reading view both ask this. */
export class Linking {
  private readonly first: Note;
  private readonly team: string;
  private readonly canWrite: boolean;

  /** `team` is the team's address. */
  public constructor(note: Note, team: string, canWrite: boolean) {
    this.first = note;
    this.team = team;
    this.canWrite = canWrite;
  }

  public get note(): Note {
    return notes.get(this.first.id) ?? this.first;
  }

  public get listing(): Listing {
    return listingOf(this.note.vaultId);
  }

  public describe(destination: Destination): Described {
    if (destination.kind === 'tag') return {};
    const link = linkOf(destination);
    if (!link) return this.describeOutside(destination.text.replace(/^<|>$/g, ''));
    const file = this.listing.resolver.resolve(link, this.note.path);
    if (!file)
      return { state: 'missing', title: this.canWrite ? t('Not there yet. Click to create it.') : t('Not there yet') };
    const picture = imageType(file.path) ? attachments.get(file.id)?.file : undefined;
    return { href: this.team + filePagePath(file.id, link.heading), ...(picture && { image: filePath(picture) }) };
  }

  public follow(destination: Destination): void {
    if (destination.kind === 'tag') return CommandRegistry.run('palette', destination.text);
    const { href, external } = this.describe(destination);
    const link = linkOf(destination);
    if (href && external) open(href, '_blank', 'noreferrer');
    else if (href) visit(href);
    else if (link && this.canWrite) attempt(this.create(link));
  }

  /** Each with the text that links it. */
  public tasksFor(text: string): { title: string; link: string }[] {
    return findTasks(text, this.team).map(({ id, title }) => ({ title, link: taskLink(id, title) }));
  }

  private describeOutside(url: string): Described {
    const taskId = taskOf(url);
    if (!taskId) return /^(https?|mailto|tel):/i.test(url) ? { href: url, external: true, title: url } : {};
    const task = tasks.get(taskId);
    if (!task) return { state: 'missing', title: t('This task has been deleted') };
    return {
      href: this.team + taskPath(taskId),
      title: t('Task: {{title}}', { title: task.title }),
      ...(task.completedAt && { state: 'done' }),
    };
  }

  private async create({ target, spelling }: Link): Promise<void> {
    const { vaultId, path } = this.note;
    const isRelative = /^\.\.?\//.test(target) || (spelling !== 'wiki' && !target.startsWith('/'));
    const wanted = isRelative
      ? (followFrom(folderOf(path), target) ?? target)
      : target.includes('/')
        ? target.replace(/^\//, '')
        : join(vaults.get(vaultId)?.newNoteFolder ?? '', target);
    visit(this.team + filePagePath(await createNote(vaultId, wanted)));
  }
}
