import { pageData } from '@/lib/core/page-data';

/** For an island that moves between its own pages with no reload: brings the shell around it up to date. */
export function showLocation(title: string, product: string, path: string): void {
  document.title = `${title} · ${product}`;
  Object.assign(pageData() ?? {}, { path });
  document.querySelector('[data-page-parent]')?.remove();
  for (const element of document.querySelectorAll('[data-page-title]')) element.textContent = title;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a[href]'))
    link.ariaCurrent = link.pathname === location.pathname ? 'page' : null;
  document.querySelector<HTMLElement>('#sidebar:popover-open')?.hidePopover();
}
