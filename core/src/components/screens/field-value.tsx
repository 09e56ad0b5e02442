import { CheckIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import type { StoredFile } from '@/lib/api';
import { t } from '@/lib/i18n';
import { formatNumber } from '@/lib/i18n/format';
import { isNumber } from '@/lib/schema/description';
import type { WireRow } from '@/lib/schema/values';
import { recordHref, titleOf, type FieldDisplayProps, type ScreenField } from '@/lib/schema/screen';
import { FieldView } from './field-view.js';
import { FileLink } from './file-controls.js';
import { JsonValue } from './json-value.js';

const HUES = [250, 80, 150, 25, 305, 200, 55, 340];

function Empty(): ReactNode {
  return <span className="text-muted">—</span>;
}

function Related({ field, row }: { field: ScreenField; row: WireRow }): ReactNode {
  const { related } = field;
  const rows = [row[field.name] ?? []].flat() as WireRow[];
  if (!related || rows.length === 0) return <span className="text-muted">{t('Not visible to you')}</span>;
  return rows.map((other, at) => {
    const href = recordHref(related, other.id);
    return (
      <span key={other.id}>
        {at > 0 && ', '}
        {href ? (
          <a href={href} className="link">
            {titleOf(related, other)}
          </a>
        ) : (
          titleOf(related, other)
        )}
      </span>
    );
  });
}

export interface FieldValueProps {
  field: ScreenField;
  row: WireRow;
  /** On one line, for a table. */
  brief?: boolean;
}

export function FieldValue({ field, row, brief }: FieldValueProps): ReactNode {
  const value = row[field.key];
  if (field.display)
    return <FieldView view={field.display} props={{ field, value, row } satisfies FieldDisplayProps} />;
  if (value === null || value === undefined || value === '' || (field.many && (value as string[]).length === 0))
    return <Empty />;
  const text = value as string;
  if (isNumber(field))
    return (
      <span className="tabular-nums" suppressHydrationWarning>
        {/* Four digits may be a year. */}
        {field.type === 'int' && /^\d{4}$/.test(text) ? text : formatNumber(text)}
      </span>
    );
  switch (field.type) {
    case 'relation':
      return <Related field={field} row={row} />;
    case 'boolean':
      return value ? (
        <span className="inline-flex items-center gap-1 align-top">
          <CheckIcon className="size-4 text-brand" />
          {t('Yes')}
        </span>
      ) : (
        <span className="text-muted">{t('No')}</span>
      );
    case 'date':
    case 'datetime':
      return <Time value={text} />;
    case 'enum': {
      const at = field.values?.indexOf(text) ?? 0;
      return (
        <Badge>
          <span
            className="size-1.5 rounded-full"
            style={{ background: `oklch(0.68 0.16 ${HUES[at % HUES.length]})` }}
          />
          {field.options?.[at]?.label}
        </Badge>
      );
    }
    case 'email':
      return brief ? (
        text
      ) : (
        <a href={`mailto:${encodeURIComponent(text).replace('%40', '@')}`} className="link">
          {text}
        </a>
      );
    case 'url':
      // A direct `db` write is not validated, so the scheme is checked again here.
      return /^https?:\/\//i.test(text) ? (
        <a href={text} target="_blank" rel="noreferrer" className="link">
          {text.replace(/^https:\/\/|\/$/g, '')}
        </a>
      ) : (
        text
      );
    case 'file':
      return <FileLink file={value as StoredFile} brief={brief} />;
    case 'json':
      return <JsonValue value={value} brief={brief} />;
    default:
      return brief ? text.slice(0, 200).toWellFormed() : <span className="whitespace-pre-wrap">{text}</span>;
  }
}
