import { Slot } from 'radix-ui';
import { useRef, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { cn } from './class-names.js';
import { useLayers, type Layers } from './use-layers.js';

// A trigger is plain markup, and what it opens is drawn only while it is open. So a page can have hundreds.

interface Anchoring {
  /** Null before it is drawn. */
  button: HTMLElement | null;
  setButton(element: HTMLElement | null): void;
  anchor: { current: HTMLElement };
  content: { onInteractOutside(event: Event): void; onCloseAutoFocus(event: Event): void };
}

/** The focus goes back to the trigger, unless the person has put it elsewhere. */
function useAnchoring(): Anchoring {
  const [button, setButton] = useState<HTMLElement | null>(null);
  const left = useRef(false);
  const content = {
    onInteractOutside(event: Event): void {
      // The trigger closes it by itself.
      if (button?.contains(event.target as Node)) event.preventDefault();
      else left.current = true;
    },
    onCloseAutoFocus(event: Event): void {
      event.preventDefault();
      if (!left.current && document.activeElement === document.body) button?.focus();
      left.current = false;
    },
  };
  return { button, setButton, content, anchor: { current: button as HTMLElement } };
}

export interface MenuProps extends ComponentProps<Layers['Menu']['Content']> {
  trigger: ReactElement;
}

export function Menu({ trigger, className, ...props }: MenuProps): ReactNode {
  const [open, setOpen] = useState(false);
  const Primitive = useLayers(open)?.Menu;
  const { button, setButton, anchor, content } = useAnchoring();
  return (
    <>
      <Slot.Root
        ref={setButton}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        onKeyDown={(event) => {
          if (event.key !== 'ArrowDown') return;
          event.preventDefault();
          setOpen(true);
        }}
      >
        {trigger}
      </Slot.Root>
      {open && Primitive && (
        <Primitive.Root open modal={false} onOpenChange={setOpen}>
          <Primitive.Anchor virtualRef={anchor} />
          {/* The sidebar's drawer lies above the whole page, so its menus have to open inside it. */}
          <Primitive.Portal container={button?.closest('[popover]')}>
            <Primitive.Content
              align="end"
              sideOffset={4}
              collisionPadding={8}
              aria-label={button?.ariaLabel ?? button?.textContent}
              className={cn(
                'floating max-h-(--radix-popper-available-height) min-w-44 overflow-y-auto p-1 outline-none',
                className,
              )}
              {...content}
              {...props}
            />
          </Primitive.Portal>
        </Primitive.Root>
      )}
    </>
  );
}

export function MenuItem({ className, ...props }: ComponentProps<Layers['Menu']['Item']>): ReactNode {
  const Primitive = useLayers(true)?.Menu;
  return Primitive && <Primitive.Item className={cn('menu-item', className)} {...props} />;
}

export function MenuSeparator(): ReactNode {
  return <div role="separator" className="-mx-1 my-1 border-t" />;
}

export interface PopoverProps extends ComponentProps<Layers['Popover']['Content']> {
  trigger: ReactElement;
  open: boolean;
  onOpenChange(open: boolean): void;
  /** Inside a dialog it must be, or its list would not scroll. */
  modal?: boolean;
}

export function Popover({ trigger, open, onOpenChange, modal = false, className, ...props }: PopoverProps): ReactNode {
  const Primitive = useLayers(open)?.Popover;
  const { setButton, anchor, content } = useAnchoring();
  return (
    <>
      <Slot.Root ref={setButton} aria-haspopup="dialog" aria-expanded={open} onClick={() => onOpenChange(!open)}>
        {trigger}
      </Slot.Root>
      {open && Primitive && (
        <Primitive.Root open onOpenChange={onOpenChange} modal={modal}>
          <Primitive.Anchor virtualRef={anchor} />
          <Primitive.Portal>
            <Primitive.Content
              align="start"
              sideOffset={4}
              collisionPadding={8}
              className={cn('floating outline-none', className)}
              {...content}
              {...props}
            />
          </Primitive.Portal>
        </Primitive.Root>
      )}
    </>
  );
}
