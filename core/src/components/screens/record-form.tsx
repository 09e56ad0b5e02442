import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Field } from '@/components/ui/inputs';
import { isNexusError } from '@/lib/api';
import { t } from '@/lib/i18n';
import { isWritable } from '@/lib/schema/description';
import type { Data, WireRow } from '@/lib/schema/values';
import { sourceFor } from '@/lib/screens/data-source';
import { changesOf, creationOf, refuseField, same, toDraft } from '@/lib/screens/drafts';
import { includesOf, type Screen, type ScreenField } from '@/lib/schema/screen';
import { FieldInput } from './field-input.js';
import { FieldValue } from './field-value.js';

export interface RecordFormProps {
  screen: Screen;
  /** The row to edit. Without one, it creates. */
  row?: WireRow | undefined;
  /** Values for a new row to start with. */
  preset?: Data | undefined;
  onSaved(row: WireRow): void;
  onClose(): void;
}

interface ConflictProps {
  fields: ScreenField[];
  theirs: WireRow;
  onUseTheirs(): void;
}

function Conflict({ fields, theirs, onUseTheirs }: ConflictProps): ReactNode {
  return (
    <div
      role="alert"
      className="flex flex-col gap-2 rounded-md border border-brand/40 bg-brand/5 p-3"
      data-testid="conflict"
    >
      <p className="font-medium">{t('Someone changed this while you were editing. They saved:')}</p>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
        {fields.map((field) => (
          <div key={field.key} className="contents">
            <dt className="text-muted">{field.label}</dt>
            <dd className="max-h-32 min-w-0 overflow-y-auto wrap-anywhere">
              <FieldValue field={field} row={theirs} />
            </dd>
          </div>
        ))}
      </dl>
      <div className="flex flex-wrap gap-2 pt-1">
        <Button onClick={() => onUseTheirs()} data-testid="use-theirs">
          {t('Use theirs')}
        </Button>
        <Button type="submit" data-testid="keep-mine">
          {t('Save mine over theirs')}
        </Button>
      </div>
    </div>
  );
}

/** A half-typed date reads as empty, which would silently clear the field. */
function assertComplete(form: HTMLFormElement): void {
  const partial = [...form.querySelectorAll('input')].find(
    (input) => input.validity.badInput && input.type.startsWith('date'),
  );
  if (partial) throw refuseField(partial.name, t('Not a complete, real date.'));
}

export function RecordForm({ screen, row, preset, onSaved, onClose }: RecordFormProps): ReactNode {
  const fields = screen.fields.filter(isWritable);
  const draftsOf = (values: Data, some = fields): Data =>
    Object.fromEntries(some.map((field) => [field.key, toDraft(field, values[field.key])]));
  const [start] = useState(() =>
    draftsOf(row ?? { ...Object.fromEntries(fields.map((field) => [field.key, field.default])), ...preset }),
  );
  const [drafts, setDrafts] = useState(start);
  const [base, setBase] = useState(row);
  const [clashes, setClashes] = useState<ScreenField[]>([]);

  /** Changes to different fields merge. Only where both sides changed one does the user have to choose. */
  async function update(from: WireRow): Promise<void> {
    const source = await sourceFor(screen);
    const changes = changesOf(fields, drafts, from);
    if (Object.keys(changes).length === 0) return onSaved(from);
    let latest = from;
    for (let attempt = 0; ; attempt++) {
      try {
        return onSaved(await source.update(from.id, { ...changes, version: latest['version'] }));
      } catch (error) {
        if (!isNexusError(error, 'stale') || attempt === 3) throw error;
      }
      const theirs = (latest = await source.get(from.id, { include: includesOf(screen) }));
      const both = fields.filter(
        ({ key }) => key in changes && !same(theirs[key], from[key]) && !same(theirs[key], changes[key]),
      );
      if (both.length === 0) continue;
      setBase(theirs);
      setDrafts({
        ...drafts,
        ...draftsOf(
          theirs,
          fields.filter(({ key }) => !(key in changes)),
        ),
      });
      return setClashes(both);
    }
  }

  async function save(form: HTMLFormElement): Promise<void> {
    assertComplete(form);
    if (base) await update(base);
    else onSaved(await (await sourceFor(screen)).create(creationOf(fields, drafts)));
  }

  const title = base ? t('Edit {{noun}}', { noun: screen.noun }) : t('New {{noun}}', { noun: screen.noun });
  const takeTheirs = (theirs: WireRow): void => {
    setDrafts({ ...drafts, ...draftsOf(theirs, clashes) });
    setClashes([]);
  };
  return (
    // A stray click must not throw away what was typed.
    <Dialog
      title={title}
      onClose={onClose}
      onInteractOutside={(event) => !same(drafts, start) && event.preventDefault()}
      data-testid="record-form"
    >
      <Form onSubmit={(_, form) => save(form)}>
        {({ busy, errors }) => (
          <>
            {base && clashes.length > 0 && (
              <Conflict fields={clashes} theirs={base} onUseTheirs={() => takeTheirs(base)} />
            )}
            {fields.map((field) => (
              <Field
                key={field.key}
                name={field.key}
                label={field.label}
                optional={field.optional}
                error={errors[field.key]}
                hint={
                  field.hidden
                    ? base
                      ? t('Never shown. Leave it empty to keep it.')
                      : t('Never shown again.')
                    : undefined
                }
              >
                <FieldInput
                  field={field}
                  value={drafts[field.key]}
                  onChange={(value) => setDrafts((all) => ({ ...all, [field.key]: value }))}
                />
              </Field>
            ))}
            <DialogButtons submit={base ? t('Save') : t('Create')} busy={busy} onCancel={onClose} />
          </>
        )}
      </Form>
    </Dialog>
  );
}
