const MAX_LENGTH = 40;

/** The part of a team's address that comes from its name. */
export function slugOf(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .toLowerCase()
    .replaceAll('ß', 'ss');
  return (
    plain
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, MAX_LENGTH)
      .replace(/^-|-$/g, '') || 'team'
  );
}
