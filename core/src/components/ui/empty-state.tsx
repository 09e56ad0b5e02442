import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  text?: string | undefined;
  heading?: 'h1' | 'p';
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, text, heading: Heading = 'p', children }: EmptyStateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center gap-1 px-4 py-12 text-center" data-testid="empty-state">
      <span className="mb-3 grid size-10 place-items-center rounded-lg border bg-panel text-muted">
        <Icon className="size-5" />
      </span>
      <Heading className="text-base font-semibold">{title}</Heading>
      {text && <p className="text-muted">{text}</p>}
      {children && <div className="mt-4 flex gap-2">{children}</div>}
    </div>
  );
}
