import { HookSystem } from '@/lib/modules/hooks';
import { recordRevisions } from '../services/revisions.js';
import { reindex } from '../services/word-index.js';
import { settings } from '../settings.js';

export function init(): void {
  settings();
  HookSystem.onChange(async (changes, { actor }) => {
    const files = changes.filter((change) => change.model === 'notes.note' || change.model === 'notes.attachment');
    if (files.length === 0) return;
    await recordRevisions(files, actor);
    await reindex(files.filter((change) => change.model === 'notes.note'));
  });
  // A note's text has its own history, and each autosave would otherwise copy it twice into the log.
  HookSystem.addFilter('audit.difference', (difference, { model }) => {
    const { body, ...others } = difference;
    return model === 'notes.note' ? others : difference;
  });
}
