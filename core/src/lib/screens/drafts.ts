import { NexusError } from '@/lib/api';
import { t } from '@/lib/i18n';
import { fromTyped, toTyped } from '@/lib/i18n/format';
import { momentOf, viewerZone, wallTime } from '@/lib/i18n/zones';
import { isNumber, isRequired } from '@/lib/schema/description';
import type { Data } from '@/lib/schema/values';
import type { ScreenField } from '@/lib/schema/screen';

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** A value as its control holds it while it is being edited. */
export function toDraft(field: ScreenField, value: unknown): unknown {
  if (field.many) return value ?? [];
  if (field.type === 'boolean' && !field.optional) return value ?? false;
  if (field.input || field.type === 'boolean' || field.type === 'file') return value ?? null;
  if (value === null || value === undefined) return '';
  if (field.type === 'json') return JSON.stringify(value, null, 2);
  if (field.type === 'datetime') return value === 'now' ? '' : wallTime(value as string, viewerZone()).slice(0, 16);
  return isNumber(field) ? toTyped(value as string) : value;
}

export function refuseField(key: string, message: string): NexusError {
  return new NexusError({ code: 'invalid', message, fields: { [key]: message } });
}

/** The value to send. What does not convert goes as it was typed, for the server to say what is wrong with it. */
export function fromDraft(field: ScreenField, draft: unknown): unknown {
  if (field.input || typeof draft !== 'string') return draft;
  if (draft === '') return field.optional || (field.type !== 'string' && field.type !== 'text') ? null : '';
  if (field.type === 'datetime') return momentOf(draft, viewerZone()) ?? draft;
  if (field.type === 'json') {
    try {
      return JSON.parse(draft);
    } catch {
      throw refuseField(field.key, t('Must be valid JSON.'));
    }
  }
  if (!isNumber(field)) return draft;
  const digits = fromTyped(draft);
  const exact = field.type === 'decimal' || field.type === 'bigint';
  return !exact && /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits))
    ? Number(digits)
    : digits;
}

/** Only what was touched, so that an edit leaves alone what someone else has changed meanwhile. */
export function changesOf(fields: ScreenField[], drafts: Data, row: Data): Data {
  const touched = fields.filter((field) => !same(drafts[field.key], toDraft(field, row[field.key])));
  return Object.fromEntries(touched.map((field) => [field.key, fromDraft(field, drafts[field.key])]));
}

/** A field that is left empty and has a default that the form cannot show gets that default. */
export function creationOf(fields: ScreenField[], drafts: Data): Data {
  const values = fields.map((field): [ScreenField, unknown] => [field, fromDraft(field, drafts[field.key])]);
  const given = values.filter(
    ([field, value]) =>
      value !== null || isRequired(field) || (field.optional && !field.hidden && field.default !== 'now'),
  );
  return Object.fromEntries(given.map(([field, value]) => [field.key, value]));
}
