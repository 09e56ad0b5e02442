/** Follows an address as a click on a link would, so that an island which draws that page can do it with no reload. */
export function visit(href: string): void {
  const link = Object.assign(document.createElement('a'), { href });
  document.body.append(link);
  link.click();
  link.remove();
}
