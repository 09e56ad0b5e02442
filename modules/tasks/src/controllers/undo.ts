import { attempt } from '@/components/ui/attempt';
import { toast } from '@/components/ui/toast';
import { t } from './store.js';

type Undo = () => Promise<unknown>;

export const UNDO_MS = 8000;
const KEPT = 50;
const steps: Undo[] = [];
let offer: string | number = 'none';

export function undoLast(): void {
  toast.dismiss(offer);
  const step = steps.pop();
  if (step) attempt(step());
  else toast(t('Nothing to undo'));
}

/** With a message, it also offers the way back in a toast. */
export function undoable(undo: Undo, message?: string): void {
  steps.push(undo);
  steps.splice(0, steps.length - KEPT);
  // Its button would now undo this newer step.
  toast.dismiss(offer);
  if (message) offer = toast(message, { duration: UNDO_MS - 1000, action: { label: t('Undo'), onClick: undoLast } });
}
