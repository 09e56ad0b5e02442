import { DownloadIcon, EllipsisIcon, UploadIcon } from 'lucide-react';
import { lazy, Suspense, useRef, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { useCommand } from '@/components/ui/use-command';
import { toSearchParams } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { queryOf } from '@/lib/screens';
import type { Screen } from '@/lib/screens/screen';

const t = translator('csv');

const ImportDialog = lazy(() => import('./import-dialog.js'));

/** Of what the table shows just now, on all its pages. */
function download(screen: Screen): void {
  const { where, search, orderBy, include } = queryOf(screen, location.search.slice(1), 1);
  const { team } = document.documentElement.dataset;
  const shown = { where, search, orderBy, include, team };
  Object.assign(document.createElement('a'), {
    href: `/api${screen.path}/export?${toSearchParams(shown).toString()}`,
    download: '',
  }).click();
}

export function CsvMenu({
  screen,
  canExport,
  canImport,
}: {
  screen: Screen;
  canExport: boolean;
  canImport: boolean;
}): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const choose = (): void => picker.current?.click();
  useCommand(canExport && { id: 'export', title: t('Export as CSV'), run: () => download(screen) });
  useCommand(canImport && { id: 'import', title: t('Import from CSV'), run: choose });
  return (
    <>
      <Menu
        trigger={
          <Button size="icon" aria-label={t('Import and export')} data-testid="csv-menu">
            <EllipsisIcon />
          </Button>
        }
      >
        {canImport && (
          <MenuItem onSelect={choose} data-testid="import">
            <UploadIcon />
            {t('Import from CSV')}
          </MenuItem>
        )}
        {canExport && (
          <MenuItem onSelect={() => download(screen)} data-testid="export">
            <DownloadIcon />
            {t('Export as CSV')}
          </MenuItem>
        )}
      </Menu>
      <input
        ref={picker}
        type="file"
        accept=".csv,.tsv,.txt,text/csv"
        hidden
        data-testid="csv-picker"
        onChange={({ target }) => {
          setFile(target.files?.[0]);
          target.value = '';
        }}
      />
      <Suspense>{file && <ImportDialog screen={screen} file={file} onClose={() => setFile(undefined)} />}</Suspense>
    </>
  );
}
