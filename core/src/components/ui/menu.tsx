import { DropdownMenu, Popover as PopoverPrimitive } from 'radix-ui';
import { useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { cn } from './class-names.js';

export interface MenuProps extends ComponentProps<typeof DropdownMenu.Content> {
  trigger: ReactElement;
  defaultOpen?: boolean;
}

export function Menu({ trigger, defaultOpen = false, className, ...props }: MenuProps): ReactNode {
  // The sidebar's drawer lies above the whole page, so its menus have to open inside it.
  const [button, setButton] = useState<HTMLElement | null>(null);
  return (
    <DropdownMenu.Root modal={false} defaultOpen={defaultOpen}>
      <DropdownMenu.Trigger asChild ref={setButton}>
        {trigger}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal container={button?.closest('[popover]')}>
        <DropdownMenu.Content
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className={cn('floating max-h-(--radix-popper-available-height) min-w-44 overflow-y-auto p-1', className)}
          {...props}
        />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuItem({ className, ...props }: ComponentProps<typeof DropdownMenu.Item>): ReactNode {
  return <DropdownMenu.Item className={cn('menu-item', className)} {...props} />;
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;
}

export interface PopoverProps extends ComponentProps<typeof PopoverPrimitive.Content> {
  trigger: ReactElement;
  open: boolean;
  onOpenChange(open: boolean): void;
  /** Inside a dialog it must be, or its list would not scroll. */
  modal?: boolean;
}

export function Popover({ trigger, open, onOpenChange, modal = false, className, ...props }: PopoverProps): ReactNode {
  return (
    <PopoverPrimitive.Root open={open} onOpenChange={onOpenChange} modal={modal}>
      <PopoverPrimitive.Trigger asChild>{trigger}</PopoverPrimitive.Trigger>
      <PopoverPrimitive.Portal>
        <PopoverPrimitive.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={cn('floating outline-none', className)}
          {...props}
        />
      </PopoverPrimitive.Portal>
    </PopoverPrimitive.Root>
  );
}
