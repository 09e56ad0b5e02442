import { isWritable, type FieldDescription, type ModelDescription } from '@/lib/models/description';

/** A field's key for each header that should not go by its own words. Null leaves a column out. */
export type Mapping = Record<string, string | null>;

export interface Column {
  header: string;
  /** Undefined for one that is left out, or that nothing matches. */
  field: FieldDescription | undefined;
  known: boolean;
}

/** So that `Closes on`, `closes_on` and `CLOSESON` are one. */
export const squeeze = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const isImportable = (field: FieldDescription): boolean =>
  field.key === 'id' || (isWritable(field) && field.type !== 'file');

/** Gives the function that finds the field for a header. `labelsOf` adds what screens call a field. */
export function headerMatcher(
  model: ModelDescription,
  labelsOf: (field: FieldDescription) => string[],
  mapping: Mapping,
): (header: string) => Column {
  const byWords = new Map<string, FieldDescription>();
  // From the loosest to the most exact, since the later one wins.
  const spellings: ((field: FieldDescription) => string[])[] = [
    ({ target, name, builtIn }) => (target ? [`${name} name`] : builtIn ? [name.replace(/At$/, '')] : []),
    labelsOf,
    ({ name, key }) => [name, key],
  ];
  for (const spell of spellings)
    for (const field of model.fields) for (const words of spell(field)) byWords.set(squeeze(words), field);
  return (header) => {
    const mapped = Object.hasOwn(mapping, header);
    const field = mapped
      ? model.fields.find(({ key, name }) => mapping[header] === key || mapping[header] === name)
      : byWords.get(squeeze(header));
    return {
      header,
      field: field && isImportable(field) ? field : undefined,
      known: field !== undefined || (mapped && mapping[header] === null),
    };
  };
}
