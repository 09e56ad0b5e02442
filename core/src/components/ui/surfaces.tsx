import { Slot } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './class-names.js';

type Props<Tag extends 'div' | 'span'> = ComponentProps<Tag> & { asChild?: boolean };

export function Card({ asChild, className, ...props }: Props<'div'>): ReactNode {
  const Tag = asChild ? Slot.Root : 'div';
  return <Tag className={cn('rounded-lg border bg-canvas p-4', className)} {...props} />;
}

export function Badge({ asChild, className, ...props }: Props<'span'>): ReactNode {
  const Tag = asChild ? Slot.Root : 'span';
  return (
    <Tag
      className={cn(
        'inline-flex h-6 max-w-full items-center gap-1.5 rounded-full border px-2 text-xs font-medium whitespace-nowrap',
        className,
      )}
      {...props}
    />
  );
}

/** What went wrong, announced to screen readers as it appears. */
export function Alert({ asChild, className, ...props }: Props<'div'>): ReactNode {
  const Tag = asChild ? Slot.Root : 'div';
  return (
    <Tag
      role="alert"
      className={cn('rounded-md border border-danger/30 bg-danger/5 px-3 py-2 text-danger', className)}
      {...props}
    />
  );
}

/** A person's or a team's picture, or else the first letter of their name. */
export function Initial({
  name,
  picture,
  className,
}: {
  name: string;
  picture?: string | undefined;
  className?: string;
}): ReactNode {
  if (picture)
    return (
      <img
        src={picture}
        alt=""
        className={cn('size-5 shrink-0 rounded-sm object-cover', className)}
        data-testid="avatar"
      />
    );
  return (
    <span
      aria-hidden
      className={cn(
        'grid size-5 shrink-0 place-items-center rounded-sm bg-ink/10 text-[11px] font-semibold text-ink uppercase',
        className,
      )}
    >
      {Array.from(name.trim())[0]}
    </span>
  );
}
