/** What the server hands to the scripts of a page. The folders above add their own parts. */
export interface PageData {
  path: string;
  modules: string[];
}

let parsed: PageData | undefined;

/** Undefined on the server. */
export function pageData(): PageData | undefined {
  if (typeof document === 'undefined') return undefined;
  return (parsed ??= JSON.parse(document.getElementById('nexus-page')?.textContent ?? '') as PageData);
}

/** For a registry in the browser. */
export function browserContext(): { path: string; modules: Set<string> } {
  return { path: pageData()?.path ?? '', modules: new Set(pageData()?.modules) };
}
