import { useEffect, useEffectEvent, useRef, useState, type ChangeEvent, type ReactNode } from 'react';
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

const PAUSE_MS = 1500;

/** Follows its value until the person types, and saves when they pause or leave: the field, the dialog or the tab. */
export function DraftField({ value, onSave, kind, ...control }: DraftFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; save: typeof onSave }>();
  // What a pause saved stays as it was typed, or the space before the next word would be trimmed away.
  const [paused, setPaused] = useState<string>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  function commit(edited = draft, typing = false): void {
    clearTimeout(timer.current);
    setPaused(typing ? edited?.text : undefined);
    if (!edited) return;
    setDraft(undefined);
    edited.save(edited.text).catch((error: unknown) => {
      toast.error(errorText(error));
      if (edited.text.trim()) setDraft(edited);
    });
  }
  const leave = useEffectEvent((event?: Event) => {
    if (draft) event?.preventDefault();
    commit();
  });
  useEffect(() => {
    const left = (event: Event): void => leave(event);
    document.addEventListener('visibilitychange', left);
    addEventListener('beforeunload', left);
    return () => {
      document.removeEventListener('visibilitychange', left);
      removeEventListener('beforeunload', left);
      leave();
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
    clearTimeout(timer.current);
    if (kind !== 'date' && edited.text.trim()) timer.current = setTimeout(() => commit(edited, true), PAUSE_MS);
  }
  const shared = { value: draft?.text ?? (paused?.trim() === value.trim() ? paused : value), onChange, ...control };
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
