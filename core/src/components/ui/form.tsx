import { createContext, use, useEffect, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { isNexusError } from '@/lib/api';
import { t } from '@/lib/i18n';
import { cn } from './class-names.js';
import { Alert } from './surfaces.js';

export interface FormState {
  busy: boolean;
  /** By the field's name. */
  errors: Record<string, string>;
}

export interface FormProps extends Omit<ComponentProps<'form'>, 'onSubmit' | 'children'> {
  /** Gets the text of each named control. What it throws is shown: beside its field, or else above the form. */
  onSubmit(values: Record<string, string>, form: HTMLFormElement): Promise<unknown>;
  children(state: FormState): ReactNode;
}

export function errorText(error: unknown): string {
  if (!isNexusError(error)) console.error(error);
  return isNexusError(error) ? t(error.message) : t('Something went wrong');
}

const Waits = createContext<(change: (count: number) => number) => void>(() => undefined);

/** Keeps the form around a control from being submitted, for as long as the control is busy. */
export function useFormWait(busy: boolean): void {
  const count = use(Waits);
  useEffect(() => {
    if (!busy) return undefined;
    count((waits) => waits + 1);
    return () => count((waits) => waits - 1);
  }, [busy, count]);
}

export function Form({ onSubmit, children, className, ...props }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [state, setState] = useState<FormState & { message?: string | undefined }>({ busy: false, errors: {} });
  const [waits, setWaits] = useState(0);
  const busy = state.busy || waits > 0;

  useEffect(() => {
    form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    form.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [state]);

  async function submit(element: HTMLFormElement): Promise<void> {
    setState({ busy: true, errors: {} });
    try {
      await onSubmit(Object.fromEntries(new FormData(element)) as Record<string, string>, element);
      setState({ busy: false, errors: {} });
    } catch (error) {
      const fields = Object.entries(isNexusError(error) ? error.fields : {}).map(([name, text]): [string, string] => [
        name.split('.')[0] ?? name,
        t(text),
      ]);
      const placed =
        fields.length > 0 && fields.every(([name]) => element.querySelector(`[name="${CSS.escape(name)}"]`));
      setState({ busy: false, errors: Object.fromEntries(fields), message: placed ? undefined : errorText(error) });
    }
  }

  return (
    <form
      ref={form}
      method="post"
      noValidate
      className={cn('flex flex-col gap-4', className)}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!busy) void submit(event.currentTarget);
      }}
      {...props}
    >
      {state.message && <Alert data-testid="form-error">{state.message}</Alert>}
      <Waits value={setWaits}>{children({ ...state, busy })}</Waits>
    </form>
  );
}
