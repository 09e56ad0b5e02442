import type { ReactNode } from 'react';
import { Heading, type HeadingProps } from './heading.js';

export function SettingsPage({ actions, children, ...heading }: HeadingProps & { actions?: ReactNode }): ReactNode {
  return (
    <div className="mx-auto w-full max-w-3xl">
      <Heading {...heading}>{actions}</Heading>
      <div className="flex flex-col gap-6">{children}</div>
    </div>
  );
}

export interface SettingProps {
  title: string;
  text?: ReactNode;
  /** Beside the title. */
  action?: ReactNode;
  /** `Item`s, or a form. */
  children?: ReactNode;
  testId?: string;
}

export function Setting({ title, text, action, children, testId }: SettingProps): ReactNode {
  return (
    <section className="divide-y rounded-lg border" data-testid={testId}>
      <div className="flex flex-wrap items-center justify-between gap-3 p-4">
        <div className="min-w-48 flex-1">
          <h2 className="font-semibold wrap-anywhere">{title}</h2>
          {text && <p className="mt-0.5 text-muted wrap-anywhere">{text}</p>}
        </div>
        {action && <div className="flex flex-wrap gap-2">{action}</div>}
      </div>
      {children}
    </section>
  );
}

export interface ItemProps {
  title: ReactNode;
  detail?: ReactNode;
  before?: ReactNode;
  /** Its badges and buttons. */
  children?: ReactNode;
  testId: string;
}

/** A line in a list of things that can be managed. */
export function Item({ title, detail, before, children, testId }: ItemProps): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3" data-testid={testId}>
      {before}
      <div className="min-w-36 flex-1">
        <p className="truncate font-medium">{title}</p>
        {detail && <p className="text-xs text-muted wrap-anywhere">{detail}</p>}
      </div>
      {children}
    </div>
  );
}
