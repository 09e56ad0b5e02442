import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import '@/lib/api';
import { listenForShortcuts, useCommand, useCommands } from '@/components/ui/use-command';
import { showCarriedToast } from '@/components/ui/toast';
import { loadLayers } from '@/components/ui/use-layers';
import { t } from '@/lib/i18n';
import { initClientModules } from '@/lib/modules/client-init';
import { pageData } from '@/lib/core/page-data';
import { CommandRegistry } from '@/lib/registries/command-registry';
import { Toasts } from './toasts.js';

const Palette = lazy(() => import('./palette.js'));
const ShortcutsDialog = lazy(() => import('./shortcuts-dialog.js'));

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (dataset['theme'] === 'system' ? system : dataset['theme']) === 'dark' ? 'light' : 'dark';
  // Back at the system's own choice, it follows the system again.
  dataset['theme'] = next === system ? 'system' : next;
  localStorage.setItem('nexus.theme', dataset['theme']);
}

/** The one island of every page: toasts, shortcuts and the palette. */
export default function ShellRuntime(): ReactNode {
  const [search, setSearch] = useState<string>();
  const [rebinding, setRebinding] = useState(false);
  const commands = useCommands();
  useEffect(listenForShortcuts, []);
  useCommand({
    id: 'palette',
    title: t('Open the command palette'),
    shortcut: '$mod+k',
    run: (text = '') => setSearch(search === undefined ? text : undefined),
  });
  useCommand({
    id: 'shortcuts',
    title: t('Change keyboard shortcuts'),
    group: t('Preferences'),
    run: () => setRebinding(true),
  });
  useCommand({ id: 'theme', title: t('Switch between light and dark'), group: t('Preferences'), run: switchTheme });

  useEffect(() => {
    for (const command of pageData()?.commands ?? []) CommandRegistry.register(command);
    showCarriedToast();
    for (const touch of ['pointermove', 'pointerdown', 'keydown'])
      addEventListener(touch, loadLayers, { once: true, capture: true });
    // So that the server can write the next page's times in this zone.
    const zone = encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone);
    document.cookie = `nexus.zone=${zone};path=/;max-age=31536000;samesite=lax`;
    // A button that is rendered on the server names its command.
    const onClick = ({ target }: MouseEvent): void => {
      const id =
        target instanceof Element ? target.closest<HTMLElement>('[data-command]')?.dataset['command'] : undefined;
      if (id) CommandRegistry.run(id);
    };
    document.addEventListener('click', onClick);
    void initClientModules().then(() => document.documentElement.setAttribute('data-ready', ''));
    return () => document.removeEventListener('click', onClick);
  }, []);

  return (
    <>
      <Toasts />
      <Suspense>
        {search !== undefined && (
          <Palette
            commands={commands.filter(({ id }) => id !== 'palette')}
            first={search}
            onClose={() => setSearch(undefined)}
          />
        )}
        {rebinding && <ShortcutsDialog commands={commands} onClose={() => setRebinding(false)} />}
      </Suspense>
    </>
  );
}
