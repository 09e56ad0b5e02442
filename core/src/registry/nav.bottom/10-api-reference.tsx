import { BookOpenIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '@/lib/i18n';

export default function ApiReferenceLink(): ReactNode {
  return (
    <a href="/api/docs" className="nav-item" data-testid="api-reference-link">
      <BookOpenIcon />
      {t('API reference')}
    </a>
  );
}
