import type { ReactNode } from 'react';
import { t } from '@/lib/i18n';

const MAX_ENTRIES = 200;

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (value === null || typeof value !== 'object') return String((value as string | null) ?? '—');
  const parts = Object.entries(value)
    .slice(0, 10)
    .map(([key, item]) => (Array.isArray(value) ? inWords(item) : `${key}: ${inWords(item)}`));
  return parts.join(', ') || '—';
}

/** Structured data as a list that people can read. */
export function JsonValue({ value, brief }: { value: unknown; brief?: boolean | undefined }): ReactNode {
  const entries: [string, unknown][] = value !== null && typeof value === 'object' ? Object.entries(value) : [];
  if (brief || entries.length === 0) return inWords(value);
  return (
    <ul className="flex flex-col gap-0.5 [&_ul]:border-l [&_ul]:pl-3">
      {entries.slice(0, MAX_ENTRIES).map(([key, item]) => (
        <li key={key}>
          {!Array.isArray(value) && <span className="text-muted">{key} </span>}
          <JsonValue value={item} />
        </li>
      ))}
      {entries.length > MAX_ENTRIES && (
        <li className="text-muted">{t('and {{count}} more', { count: entries.length - MAX_ENTRIES })}</li>
      )}
    </ul>
  );
}
