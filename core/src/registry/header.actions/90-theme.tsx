import { SunMoonIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { t } from '@/lib/i18n';

export default function ThemeButton(): ReactNode {
  const label = t('Switch between light and dark');
  return (
    <button
      type="button"
      data-command="theme"
      aria-label={label}
      title={label}
      className={buttonClass('ghost', 'icon')}
      data-testid="switch-theme"
    >
      <SunMoonIcon />
    </button>
  );
}
