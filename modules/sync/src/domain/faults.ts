import { isNumber, isRequired, isText, isWritable, type Data, type FieldDescription } from '@/lib/models/description';

function faultOf(field: FieldDescription, value: unknown): string | undefined {
  const blank = value === null || value === undefined || (typeof value === 'string' && value.trim() === '');
  if (blank) return isRequired(field) && field.min !== 0 ? 'Required.' : undefined;
  const { min = -Infinity, max = Infinity } = field;
  if (isText(field) && Array.from(value as string).length > Number(max)) return `At most ${max} characters.`;
  if (!isNumber(field)) return undefined;
  if (!Number.isFinite(Number(value))) return 'Must be a number, such as 1234.56.';
  return Number(value) < Number(min)
    ? `Must be at least ${min}.`
    : Number(value) > Number(max)
      ? `Must be at most ${max}.`
      : undefined;
}

/** The slips that a form can point out with no connection. The server still checks everything. */
export function faultsOf(fields: FieldDescription[], data: Data, isNew: boolean): Record<string, string> {
  const given = fields.filter((field) => isWritable(field) && (isNew || field.key in data));
  return Object.fromEntries(
    given.flatMap((field) => {
      const fault = faultOf(field, data[field.key]);
      return fault ? [[field.key, fault]] : [];
    }),
  );
}
