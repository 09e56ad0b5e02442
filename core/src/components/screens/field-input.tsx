import { type ChangeEvent, type ReactNode } from 'react';
import { Checkbox, Input, Select, Textarea } from '@/components/ui/inputs';
import type { StoredFile } from '@/lib/api';
import { t } from '@/lib/i18n';
import { isNumber } from '@/lib/schema/description';
import type { FieldInputProps } from '@/lib/schema/screen';
import { FieldView } from './field-view.js';
import { FileInput } from './file-controls.js';
import { RelationPicker } from './relation-picker.js';

const INPUT_TYPES: Record<string, string> = { email: 'email', url: 'url', date: 'date', datetime: 'datetime-local' };

/** The right control for a field's type. Its value is a draft: see `toDraft`. */
export function FieldInput({ field, value, onChange, ...control }: FieldInputProps): ReactNode {
  if (field.input) return <FieldView view={field.input} props={{ field, value, onChange, ...control }} />;
  if (field.type === 'relation') return <RelationPicker field={field} value={value} onChange={onChange} {...control} />;
  if (field.type === 'file')
    return (
      <FileInput
        value={value as StoredFile | null}
        onChange={onChange}
        max={field.max as number | undefined}
        {...control}
      />
    );
  if (field.type === 'boolean') {
    if (!field.optional)
      return <Checkbox checked={value === true} onChange={({ target }) => onChange(target.checked)} {...control} />;
    return (
      <Select value={JSON.stringify(value)} onChange={({ target }) => onChange(JSON.parse(target.value))} {...control}>
        <option value="null">—</option>
        <option value="true">{t('Yes')}</option>
        <option value="false">{t('No')}</option>
      </Select>
    );
  }

  const text = {
    value: value as string,
    onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange(target.value),
    ...control,
  };
  if (field.options) {
    return (
      <Select {...text}>
        {(field.optional || value === '') && <option value="">{field.optional ? '—' : t('Choose…')}</option>}
        {field.options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </Select>
    );
  }
  if (field.type === 'json') return <Textarea {...text} spellCheck={false} className="font-mono" />;
  if (field.type === 'text') return <Textarea {...text} />;
  // A number input would pass a decimal through a double, and phones' number pads have no minus.
  if (isNumber(field))
    return (
      <Input
        {...text}
        inputMode={Number(field.min) >= 0 ? 'decimal' : 'text'}
        autoComplete="off"
        className="tabular-nums"
      />
    );
  const secret = field.hidden && field.type === 'string';
  return (
    <Input
      {...text}
      type={secret ? 'password' : (INPUT_TYPES[field.type] ?? 'text')}
      autoComplete={secret ? 'new-password' : 'off'}
    />
  );
}
