import { ChevronDownIcon } from 'lucide-react';
import { Slot } from 'radix-ui';
import { useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { t } from '@/lib/i18n';
import { cn } from './class-names.js';

// Below 16 pixels a phone would zoom in on focus.
export const CONTROL =
  'h-9 w-full min-w-0 rounded-md border border-edge bg-canvas px-2.5 text-base outline-offset-[-1px] placeholder:text-muted aria-invalid:border-danger aria-invalid:outline-danger md:text-sm';

export function Input({ asChild, className, ...props }: ComponentProps<'input'> & { asChild?: boolean }): ReactNode {
  const Tag = asChild ? Slot.Root : 'input';
  return <Tag className={cn(CONTROL, className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return (
    <textarea className={cn(CONTROL, 'field-sizing-content h-auto max-h-72 min-h-20 py-1.5', className)} {...props} />
  );
}

export function Select({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <span className="relative block">
      <select className={cn(CONTROL, 'appearance-none pr-8', className)} {...props} />
      <ChevronDownIcon className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted" />
    </span>
  );
}

export function Checkbox({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input type="checkbox" className={cn('size-4 shrink-0 cursor-pointer align-middle', className)} {...props} />;
}

export interface FieldProps {
  label: string;
  name: string;
  optional?: boolean | undefined;
  hint?: string | undefined;
  error?: string | undefined;
  /** The control. It is given its id, name and ARIA attributes. */
  children: ReactElement;
}

export function Field({ label, name, optional, hint, error, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error ?? hint;
  const control = {
    id,
    name,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': note && `${id}-note`,
    'data-testid': `field-${name}`,
  };
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">{t('Optional')}</span>}
      </div>
      <Slot.Root {...control}>{children}</Slot.Root>
      {note && (
        <p
          id={`${id}-note`}
          className={cn('text-xs', error ? 'text-danger' : 'text-muted')}
          data-testid={error && `error-${name}`}
        >
          {note}
        </p>
      )}
    </div>
  );
}
