import { Slot } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './class-names.js';
import { useHydrated } from './use-hydrated.js';

const VARIANTS = {
  primary: 'bg-brand text-on-brand shadow-xs hover:opacity-90',
  secondary: 'border border-edge bg-raised shadow-xs hover:bg-hover',
  ghost: 'text-muted hover:bg-hover hover:text-ink',
  danger: 'bg-danger text-canvas shadow-xs hover:opacity-90',
};

const SIZES = { normal: 'h-9 px-3 md:h-8', large: 'h-10 px-4', icon: 'size-9 md:size-8' };

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  /** Styles the child, a link say, in place of a `<button>`. */
  asChild?: boolean;
}

/** For markup that is only rendered on the server. */
export function buttonClass(
  variant: ButtonProps['variant'] = 'secondary',
  size: ButtonProps['size'] = 'normal',
): string {
  return `inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap transition-colors data-off:pointer-events-none data-off:opacity-50 [&>svg]:size-4 [&>svg]:shrink-0 ${VARIANTS[variant]} ${SIZES[size]}`;
}

export function Button({ variant, size, asChild, className, disabled, ...props }: ButtonProps): ReactNode {
  // Until its island runs, a click would be lost, or would submit a form to nowhere.
  const hydrated = useHydrated();
  const shared = { className: cn(buttonClass(variant, size), className), 'data-off': disabled || undefined };
  return asChild ? (
    <Slot.Root {...shared} {...props} />
  ) : (
    <button type="button" disabled={disabled || !hydrated} {...shared} {...props} />
  );
}
