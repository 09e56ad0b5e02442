import type { ExternalToast } from 'sonner';
import { loadLayers, type Layers } from './use-layers.js';

type Sonner = Layers['toast'];

let sonner: Sonner | undefined;
const waiting: ((shown: Sonner) => void)[] = [];
let count = 0;

/** For the shell, once it can show them. */
export function showToasts(given: Sonner): void {
  sonner = given;
  for (const call of waiting.splice(0)) call(given);
}

function whenShown(call: (shown: Sonner) => unknown): void {
  if (sonner) call(sonner);
  else waiting.push(call);
  loadLayers();
}

function kind(name: 'message' | 'success' | 'error'): (message: string, options?: ExternalToast) => string | number {
  return (message, options = {}) => {
    const { id = `toast ${++count}` } = options;
    whenShown((shown) => shown[name](message, { ...options, id }));
    return id;
  };
}

/** As sonner's. */
export const toast = Object.assign(kind('message'), {
  success: kind('success'),
  error: kind('error'),
  dismiss: (id?: string | number): void => whenShown((shown) => shown.dismiss(id)),
  promise: (...given: Parameters<Sonner['promise']>): void => whenShown((shown) => shown.promise(...given)),
});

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
