import { useEffect, useEffectEvent, useState, type ChangeEvent, type ReactNode } from 'react';
import { errorText } from '@/components/ui/form';
import { Input, Textarea } from '@/components/ui/inputs';
import { toast } from '@/components/ui/toast';

export interface DraftFieldProps {
  value: string;
  /** It is kept from the first keystroke, so it saves against the row that the person began from. */
  onSave(text: string): Promise<unknown>;
  kind: 'line' | 'text' | 'date';
  className?: string;
  placeholder?: string;
  readOnly?: boolean;
  maxLength?: number;
  'aria-label'?: string;
  'data-testid'?: string;
}

/** Follows its value until the person types, and saves when they leave: the field, the dialog or the tab. */
export function DraftField({ value, onSave, kind, ...control }: DraftFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; save: typeof onSave }>();
  function commit(edited = draft): void {
    if (!edited) return;
    setDraft(undefined);
    edited.save(edited.text).catch((error: unknown) => {
      toast.error(errorText(error));
      if (edited.text.trim()) setDraft(edited);
    });
  }
  const leave = useEffectEvent(() => commit());
  useEffect(() => {
    const left = (): void => leave();
    document.addEventListener('visibilitychange', left);
    return () => {
      document.removeEventListener('visibilitychange', left);
      left();
    };
  }, []);

  function onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    const edited = {
      text: kind === 'line' ? target.value.replace(/\n/g, ' ') : target.value,
      save: draft?.save ?? onSave,
    };
    // A year that is being typed passes through 0002 and 0020.
    if (kind === 'date' && edited.text >= '1900') commit(edited);
    else setDraft(edited);
  }
  const shared = { value: draft?.text ?? value, onChange, ...control };
  if (kind === 'date')
    return (
      <Input
        type="date"
        max="9999-12-31"
        onBlur={({ target }) => (target.validity.badInput ? setDraft(undefined) : commit())}
        {...shared}
      />
    );
  return (
    <Textarea
      rows={1}
      onBlur={() => commit()}
      onKeyDown={(event) => {
        if (kind !== 'line' || event.key !== 'Enter' || event.nativeEvent.isComposing) return;
        event.preventDefault();
        commit();
      }}
      {...shared}
    />
  );
}
