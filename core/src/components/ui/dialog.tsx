import { XIcon } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { t } from '@/lib/i18n';
import { Button } from './button.js';
import { cn } from './class-names.js';
import { Form, type FormProps } from './form.js';
import { useLayers, type Layers } from './use-layers.js';

export interface DialogProps extends Omit<ComponentProps<Layers['Dialog']['Content']>, 'title'> {
  title: string;
  text?: string | undefined;
  onClose(): void;
  /** With no padding, and its title for screen readers alone. */
  plain?: boolean;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, text, onClose, plain, className, children, ...props }: DialogProps): ReactNode {
  const [opener] = useState(() => document.activeElement);
  const Primitive = useLayers(true)?.Dialog;
  if (!Primitive) return null;
  return (
    <Primitive.Root open onOpenChange={() => onClose()}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 overflow-y-auto bg-black/40 p-3 sm:px-4 sm:py-[10vh]">
          <Primitive.Content
            className={cn(
              'floating relative mx-auto flex w-full max-w-lg flex-col outline-none',
              !plain && 'gap-4 p-5',
              className,
            )}
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
            {...(text === undefined && { 'aria-describedby': undefined })}
            {...props}
          >
            <div className={plain ? 'sr-only' : 'flex flex-col gap-1 pr-8'}>
              <Primitive.Title className="text-base font-semibold wrap-anywhere">{title}</Primitive.Title>
              {text && <Primitive.Description className="text-muted">{text}</Primitive.Description>}
            </div>
            {children}
            {!plain && (
              <Primitive.Close asChild>
                <Button variant="ghost" size="icon" aria-label={t('Close')} className="absolute top-4 right-3">
                  <XIcon />
                </Button>
              </Primitive.Close>
            )}
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export interface DialogButtonsProps {
  submit: string;
  busy: boolean;
  danger?: boolean | undefined;
  onCancel(): void;
}

export function DialogButtons({ submit, busy, danger, onCancel }: DialogButtonsProps): ReactNode {
  return (
    <div className="flex justify-end gap-2 pt-1">
      <Button onClick={() => onCancel()} data-testid="cancel">
        {t('Cancel')}
      </Button>
      <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={busy} data-testid="submit">
        {submit}
      </Button>
    </div>
  );
}

export interface Question {
  title: string;
  text?: string | undefined;
  confirm: string;
  danger?: boolean;
  /** If it throws, the dialog stays and shows why. */
  run(): Promise<unknown>;
}

export function Confirm({ question, onClose }: { question: Question; onClose(): void }): ReactNode {
  return (
    <Dialog
      title={question.title}
      text={question.text}
      onClose={onClose}
      role="alertdialog"
      className="max-w-md"
      data-testid="confirm"
    >
      <Form onSubmit={() => question.run().then(onClose)}>
        {({ busy }) => (
          <DialogButtons submit={question.confirm} busy={busy} danger={question.danger} onCancel={onClose} />
        )}
      </Form>
    </Dialog>
  );
}

/** A dialog to render, the function that asks a question in it, and one that shows any other dialog there. */
export function useDialog(): {
  dialog: ReactNode;
  ask(question: Question): void;
  show(dialog: ReactNode): void;
  close(): void;
} {
  const [dialog, show] = useState<ReactNode>();
  const close = (): void => show(undefined);
  return { dialog, show, close, ask: (question) => show(<Confirm question={question} onClose={close} />) };
}

export interface FormDialogProps extends Pick<DialogProps, 'title' | 'text' | 'onClose'>, Pick<FormProps, 'onSubmit'> {
  submit: string;
  danger?: boolean;
  children(errors: Record<string, string>): ReactNode;
}

export function FormDialog({ onSubmit, submit, danger, children, ...dialog }: FormDialogProps): ReactNode {
  return (
    <Dialog className="max-w-md" data-testid="dialog" {...dialog}>
      <Form onSubmit={onSubmit}>
        {({ busy, errors }) => (
          <>
            {children(errors)}
            <DialogButtons submit={submit} busy={busy} danger={danger} onCancel={dialog.onClose} />
          </>
        )}
      </Form>
    </Dialog>
  );
}
