import { invalidFields } from '@/lib/core/errors';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { fieldOf, linksAlong, linksOf, nameOfWay, type Follow, type Link } from '@/lib/schema/links';
import type { RawProjection } from '@/lib/schema/list-query';

const MAX_RELATED = 50;

/** What is shown of a row. */
export interface Projection {
  /** Undefined for all. */
  selected: FieldDescription[] | undefined;
  related: Related[];
  /** Of `related`, the model's own relations. */
  included: FieldDescription[];
}

export interface Related extends Projection {
  link: Link;
  /** From the top: `album.artist`. */
  path: string;
}

const WHOLE: Projection = { selected: undefined, related: [], included: [] };

const onlyId = (model: ModelDescription): FieldDescription[] => [fieldOf(model, 'id', 'select')];

/** A related row is whole when it is included, and has only the named fields when some of them are selected. */
export function readProjection(
  model: ModelDescription,
  { select = [], include = [] }: RawProjection,
  follow: Follow,
): Projection {
  if (select.length + include.length === 0) return WHOLE;
  const top: Projection = { selected: select.length > 0 ? onlyId(model) : undefined, related: [], included: [] };
  const nodes = new Map<string, Related>();

  function reach(links: Link[], whole: boolean): Projection {
    return links.reduce((above: Projection, link, at) => {
      const path = nameOfWay(links.slice(0, at + 1));
      const known = nodes.get(path);
      if (known) return known;
      if (nodes.size >= MAX_RELATED) throw invalidFields({ include: `At most ${MAX_RELATED} relations.` });
      const node: Related = { link, path, selected: whole ? undefined : onlyId(link.to), related: [], included: [] };
      nodes.set(path, node);
      above.related.push(node);
      if (!link.inverse) above.included.push(link.field);
      return node;
    }, top);
  }

  for (const path of include) reach(linksAlong(model, path.split('.'), 'include', follow), true);
  const fields = select.flatMap((path) => {
    const names = path.split('.');
    const links = linksAlong(model, names.slice(0, -1), 'select', follow);
    const [holder, key] = [links.at(-1)?.to ?? model, names.at(-1) ?? ''];
    if (!linksOf(holder).has(key)) return { links, holder, field: fieldOf(holder, key, 'select') };
    reach(linksAlong(model, names, 'select', follow), true);
    return [];
  });
  for (const { links, holder, field } of fields) {
    const selected = (reach(links, false).selected ??= onlyId(holder));
    if (!selected.includes(field)) selected.push(field);
  }
  return top;
}
