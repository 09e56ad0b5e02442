import { ImagePlusIcon, TriangleAlertIcon, XIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/class-names';
import { Dialog } from '@/components/ui/dialog';
import { FilePicker } from '@/components/ui/file-picker';
import { Form } from '@/components/ui/form';
import { Checkbox, Input, Select, Textarea } from '@/components/ui/inputs';
import { toast } from '@/components/ui/toast';
import { useHydrated } from '@/components/ui/use-hydrated';
import { filePath } from '@/lib/api';
import { formatNumber } from '@/lib/i18n/format';
import { t } from '../controllers/local.js';
import { edit, publish, uploadPicture, type Draft } from '../controllers/post-commands.js';
import { LONG_POST, MAX } from '../domain/limits.js';
import { lengthOf } from '../domain/text.js';
import { nameOf, VISIBILITY_WORDS } from '../domain/display-words.js';
import type { PostView, Visibility } from '../schemas.js';
import { databaseName } from '../store/names.js';
import { useApp } from './app-context.js';
import { Prose } from './parts.js';

interface Props {
  parent?: PostView;
  editing?: PostView;
  className?: string;
  onDone?(): void;
}

export const PICTURES = 'image/png,image/jpeg,image/gif,image/webp,image/avif';

function blankFor({ parent, editing }: Props, user: string | undefined): Draft {
  const people = parent ? [parent.author, ...parent.mentions].filter(({ id }) => id !== user) : [];
  const { contentWarning = null, visibility = 'public' } = editing ?? parent ?? {};
  const content = editing?.content ?? [...new Set(people.map(({ username }) => `@${username} `))].join('');
  return { content, contentWarning, visibility, sensitive: editing?.sensitive ?? false, images: [] };
}

function Attached({
  draft: { images, sensitive },
  change,
}: {
  draft: Draft;
  change(values: Partial<Draft>): void;
}): ReactNode {
  if (images.length === 0) return null;
  return (
    <>
      {images.map((image) => (
        <div key={image.file.id} className="flex items-center gap-2">
          <img src={filePath(image.file)} alt="" className="size-12 shrink-0 rounded-md border object-cover" />
          <Input
            value={image.alt}
            maxLength={1500}
            aria-label={t('Description of the picture')}
            placeholder={t('Describe it for those who cannot see it')}
            onChange={({ target }) =>
              change({ images: images.map((one) => (one === image ? { ...one, alt: target.value } : one)) })
            }
            data-testid="alt"
          />
          <Button
            variant="ghost"
            size="icon"
            aria-label={t('Remove the picture')}
            onClick={() => change({ images: images.filter((one) => one !== image) })}
          >
            <XIcon />
          </Button>
        </div>
      ))}
      <label className="flex items-center gap-2 text-muted">
        <Checkbox checked={sensitive} onChange={({ target }) => change({ sensitive: target.checked })} />
        {t('Hide the pictures until they are asked for')}
      </label>
    </>
  );
}

/** What is typed outlasts a closed dialog and a reload. A text that outgrows a thought becomes a long post. */
function DraftForm({ isLive, ...props }: Props & { isLive: boolean }): ReactNode {
  const { parent, editing, className, onDone } = props;
  const { local } = useApp();
  const key = `${databaseName(local.user ?? '')} draft ${onDone ? 'dialog' : ''} ${editing?.id} ${parent?.id}`;
  const [draft, setDraft] = useState(
    () =>
      (JSON.parse((isLive && sessionStorage.getItem(key)) || 'null') as Draft | null) ?? blankFor(props, local.user),
  );
  const [uploads, setUploads] = useState(0);
  const [touched, setTouched] = useState(false);
  const change = (values: Partial<Draft>): void => {
    setTouched(true);
    setDraft((old) => ({ ...old, ...values }));
  };
  useEffect(() => {
    if (touched) sessionStorage.setItem(key, JSON.stringify(draft));
  }, [key, draft, touched]);

  const { profile, thoughtLength = 0 } = local.me ?? {};
  const content = draft.content.trim();
  const length = lengthOf(content, LONG_POST);
  const isLong = length > thoughtLength;
  const canSend = length <= LONG_POST && uploads === 0 && length + (editing ?? draft).images.length > 0;

  function attach(files: File[]): void {
    const room = MAX.images - draft.images.length - uploads;
    if (files.length > room) toast.error(t('A post has at most {{count}} pictures.', { count: MAX.images }));
    for (const picked of files.slice(0, room)) {
      setUploads((count) => count + 1);
      setTouched(true);
      const adding = uploadPicture(picked).then((file) =>
        setDraft((old) => ({ ...old, images: [...old.images, { file, alt: '' }] })),
      );
      attempt(adding.finally(() => setUploads((count) => count - 1)));
    }
  }
  async function send(): Promise<void> {
    if (!canSend || !profile) return;
    const written = {
      ...draft,
      content,
      kind: isLong ? 'long' : 'thought',
      contentWarning: draft.contentWarning?.trim() || null,
    } as const;
    await (editing ? edit(editing, written) : publish(profile, written, parent?.id ?? null));
    sessionStorage.removeItem(key);
    setTouched(false);
    setDraft(blankFor(props, local.user));
    onDone?.();
  }

  const warns = draft.contentWarning !== null;
  return (
    <Form onSubmit={send} className={cn('gap-2', className)} data-testid="composer">
      {({ busy }) => (
        <>
          {warns && (
            <Input
              value={draft.contentWarning ?? ''}
              maxLength={500}
              aria-label={t('Content warning')}
              placeholder={t('Content warning')}
              onChange={({ target }) => change({ contentWarning: target.value })}
              data-testid="content-warning"
            />
          )}
          <Textarea
            value={draft.content}
            disabled={!isLive}
            dir="auto"
            aria-label={t('Text of the post')}
            placeholder={t('What are you thinking?')}
            className="max-h-[50vh] resize-none md:text-[15px]"
            onFocus={({ target }) => !touched && target.setSelectionRange(target.value.length, target.value.length)}
            onChange={({ target }) => change({ content: target.value })}
            onKeyDown={(event) =>
              event.key === 'Enter' && (event.metaKey || event.ctrlKey) && event.currentTarget.form?.requestSubmit()
            }
            onPaste={({ clipboardData }) =>
              !editing && !clipboardData.getData('text/plain') && attach([...clipboardData.files])
            }
            data-testid="content"
          />
          <Attached draft={draft} change={change} />
          <div className="flex flex-wrap items-center gap-1">
            {!editing && (
              <>
                <Select
                  value={draft.visibility}
                  aria-label={t('Who sees it')}
                  className="h-9 w-28 truncate sm:w-auto"
                  onChange={({ target }) => change({ visibility: target.value as Visibility })}
                  data-testid="visibility"
                >
                  {Object.entries(VISIBILITY_WORDS).map(([value, words]) => (
                    <option key={value} value={value}>
                      {t(words)}
                    </option>
                  ))}
                </Select>
                <FilePicker
                  variant="ghost"
                  size="icon"
                  accept={PICTURES}
                  aria-label={t('Add a picture')}
                  title={t('Add a picture')}
                  onPick={attach}
                >
                  <ImagePlusIcon className={cn(uploads > 0 && 'animate-pulse')} />
                </FilePicker>
              </>
            )}
            <Button
              variant="ghost"
              size="icon"
              aria-pressed={warns}
              aria-label={t('Content warning')}
              title={t('Content warning')}
              className={cn(warns && 'text-brand')}
              onClick={() => change({ contentWarning: warns ? null : '' })}
              data-testid="warn"
            >
              <TriangleAlertIcon />
            </Button>
            <span
              className={cn('mr-2 ml-auto text-xs text-muted tabular-nums', length > LONG_POST && 'text-danger')}
              data-testid="left"
            >
              {length > LONG_POST ? t('Too long') : isLong ? t('Long post') : formatNumber(thoughtLength - length)}
            </span>
            <Button type="submit" variant="primary" disabled={busy || !canSend} data-testid="send">
              {editing ? t('Save') : parent ? t('Reply') : t('Post')}
            </Button>
          </div>
        </>
      )}
    </Form>
  );
}

export function Composer(props: Props): ReactNode {
  const isLive = useHydrated();
  return <DraftForm key={String(isLive)} isLive={isLive} {...props} />;
}

export function ComposeDialog(props: Pick<Props, 'parent' | 'editing'>): ReactNode {
  const { show } = useApp();
  const { parent, editing } = props;
  const title = editing
    ? t('Edit the post')
    : parent
      ? t('Reply to {{name}}', { name: nameOf(parent.author) })
      : t('New post');
  const focusText = (event: Event): void => {
    event.preventDefault();
    (event.target as Element).querySelector('textarea')?.focus();
  };
  return (
    <Dialog title={title} onClose={() => show()} onOpenAutoFocus={focusText} className="max-w-xl" data-testid="dialog">
      {parent && !parent.contentWarning && (
        <Prose html={parent.html} className="line-clamp-4 border-l-2 pl-3 text-muted" />
      )}
      <Composer {...props} onDone={() => show()} />
    </Dialog>
  );
}
