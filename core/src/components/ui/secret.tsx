import { CopyIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '@/lib/i18n';
import { Button } from './button.js';
import { Dialog, type DialogProps } from './dialog.js';
import { toast } from './toast.js';

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast.success(t('Copied'));
  } catch {
    // A page served over plain HTTP has no clipboard.
    toast.error(t('Select it, and copy it by hand.'));
  }
}

export function CopyBox({ value }: { value: string }): ReactNode {
  return (
    <div className="flex items-start gap-2 rounded-md border bg-panel py-1.5 pr-1.5 pl-3">
      <code className="min-w-0 flex-1 py-1.5 text-xs break-all whitespace-pre-wrap select-all" data-testid="secret">
        {value}
      </code>
      <Button size="icon" aria-label={t('Copy')} onClick={() => void copy(value)}>
        <CopyIcon />
      </Button>
    </div>
  );
}

/** Shows something to copy. A stray click outside does not close it. */
export function SecretDialog({
  value,
  ...dialog
}: Pick<DialogProps, 'title' | 'text' | 'onClose'> & { value: string }): ReactNode {
  return (
    <Dialog onInteractOutside={(event) => event.preventDefault()} {...dialog}>
      <CopyBox value={value} />
      <Button variant="primary" className="self-end" onClick={() => dialog.onClose()} data-testid="done">
        {t('Done')}
      </Button>
    </Dialog>
  );
}
