import { CommandIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { t } from '@/lib/i18n';

export default function PaletteButton(): ReactNode {
  const label = t('Open the command palette');
  return (
    <button
      type="button"
      data-command="palette"
      aria-label={label}
      title={label}
      className={buttonClass('ghost', 'icon')}
      data-testid="open-palette"
    >
      <CommandIcon />
    </button>
  );
}
