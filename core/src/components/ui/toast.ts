import { toast } from 'sonner';

export { toast };

const CARRIED = 'nexus.toast';

/** Leaves for another page, or reloads this one, and shows the message there. */
export function toastAndGo(message: string, href?: string): void {
  sessionStorage.setItem(CARRIED, message);
  if (href) location.assign(href);
  else location.reload();
}

export function showCarriedToast(): void {
  const message = sessionStorage.getItem(CARRIED);
  sessionStorage.removeItem(CARRIED);
  if (message) toast.success(message);
}
