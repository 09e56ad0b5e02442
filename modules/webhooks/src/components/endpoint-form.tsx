import { useState, type ReactNode } from 'react';
import { FormDialog } from '@/components/ui/dialog';
import { Checkbox, Field, Input } from '@/components/ui/inputs';
import { translator } from '@/lib/i18n';
import { isSubscribed, KINDS } from '../domain/events.js';

export const t = translator('webhooks');

/** Each model's key and name. */
export type Offered = [string, string][];

export interface Subscription {
  url: string;
  events: string[];
}

interface Props {
  offered: Offered;
  first?: Subscription;
  onSave(values: Subscription): Promise<unknown>;
  onClose(): void;
}

const KIND_NAMES = { created: 'Created', updated: 'Changed', deleted: 'Deleted' };

export function EndpointForm({ offered, first, onSave, onClose }: Props): ReactNode {
  const [all, setAll] = useState(first?.events.includes('*') ?? true);
  const [chosen, choose] = useState(() =>
    offered
      .flatMap(([key]) => KINDS.map((kind) => `${key}.${kind}`))
      .filter((event) => !all && isSubscribed(first?.events, event)),
  );
  // Events of models that another product serves are not on show here, and stay as they are.
  const elsewhere =
    first?.events.filter((event) => event !== '*' && !offered.some(([key]) => event.startsWith(`${key}.`))) ?? [];
  const toggle = (event: string, on: boolean): void =>
    choose([...chosen.filter((other) => other !== event), ...(on ? [event] : [])]);
  return (
    <FormDialog
      title={first ? t('Edit the endpoint') : t('New endpoint')}
      submit={t('Save')}
      onSubmit={({ url = '' }) => onSave({ url, events: all ? ['*'] : [...chosen, ...elsewhere] })}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <Field label={t('Address')} name="url" error={errors['url']}>
            <Input type="url" defaultValue={first?.url} placeholder="https://" autoComplete="off" />
          </Field>
          <label className="flex items-center gap-2 font-medium">
            <Checkbox checked={all} onChange={({ target }) => setAll(target.checked)} data-testid="all-events" />
            {t('Every event')}
          </label>
          {!all &&
            offered.map(([key, name]) => (
              <div key={key} role="group" aria-label={name} className="flex flex-wrap gap-x-3 gap-y-1">
                <span className="min-w-24 flex-1 truncate">{name}</span>
                {KINDS.map((kind) => (
                  <label key={kind} className="flex items-center gap-1.5 text-muted">
                    <Checkbox
                      checked={chosen.includes(`${key}.${kind}`)}
                      onChange={({ target }) => toggle(`${key}.${kind}`, target.checked)}
                      data-testid={`${key}.${kind}`}
                    />
                    {t(KIND_NAMES[kind])}
                  </label>
                ))}
              </div>
            ))}
        </>
      )}
    </FormDialog>
  );
}
