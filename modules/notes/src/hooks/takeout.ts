import { describe, everyPage, ModelStore, splitBySize } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';

/** With their texts, which the API gives only one at a time. */
async function* revisions(): AsyncGenerator<object[]> {
  const model = describe('notes.revision');
  const [store, fields] = [ModelStore.of(model), model.fields.filter(({ key, hidden }) => !hidden || key === 'body')];
  for await (const page of everyPage(model, { select: ['id'] }))
    for (const load of await splitBySize(store, page, fields))
      yield store.byIds(
        load.map(({ id }) => id),
        fields,
      );
}

export function init(): void {
  HookSystem.addFilter('takeout.tables', (tables) => ({ ...tables, 'notes.revision': revisions }));
}
