import type { ReactNode } from 'react';

export interface HeadingProps {
  title: string;
  text?: string | undefined;
  /** Its actions. */
  children?: ReactNode;
}

/** The top of a page. */
export function Heading({ title, text, children }: HeadingProps): ReactNode {
  return (
    <div className="mb-5 flex flex-wrap items-start justify-between gap-3">
      <div className="flex min-w-0 flex-col gap-1">
        <h1 className="text-xl leading-8 font-semibold tracking-tight wrap-anywhere" data-testid="heading">
          {title}
        </h1>
        {text && <p className="max-w-prose text-muted">{text}</p>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </div>
  );
}
