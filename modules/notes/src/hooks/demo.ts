import { unwrap } from '@/lib/api/service-response';
import { runAs } from '@/lib/core/context';
import { HookSystem } from '@/lib/modules/hooks';
import { NoteService } from '../services/note-service.js';
import { VaultService } from '../services/vault-service.js';

const NOTES = {
  'Start here.md': `---
tags: [handbook]
see also: "[[Launch plan]]"
---
This vault is plain **Markdown**. Type \`[[\` to link a note, such as [[How we work]] or [[Launch plan#Risks|the risks]].

> [!tip] It works offline
> Edits merge with those of your team when you are back.

## Try it

- [x] Open a note
- [ ] Follow a link to [[A note that is not there yet]]
- [ ] Rename a note, and watch its links follow
- [ ] Search for #handbook
`,
  'Handbook/How we work.md': `We write decisions down, and link them. #handbook

## Reviews

| Change | Reviewers | Within |
| --- | --- | --- |
| Wording | One | A day |
| Prices, as in the [[Launch plan\\|plan]] | Two | A week |

## Releases

\`\`\`sh
# From the main branch
npm run check && npm test
\`\`\`
`,
  'Projects/Launch plan.md': `The new website goes live in three weeks. #website

## Steps

1. Rewrite the pricing page
2. Review it, as [[How we work#Reviews]] says
3. Redirect the old addresses

## Risks

> [!warning] Old links
> Search engines still know the addresses of the old site.
`,
};

async function addSamples(): Promise<void> {
  const { id: vaultId } = unwrap(await VaultService.create({ name: 'Team notes' }));
  unwrap(await NoteService.createMany(Object.entries(NOTES).map(([path, body]) => ({ vaultId, path, body }))));
}

export function init(): void {
  HookSystem.addFilter('platform.demo', async ({ actor, fresh }) => {
    if (fresh && actor?.teamId) await runAs(actor, addSamples);
  });
}
