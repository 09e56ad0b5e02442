/** From a name as an operator may paste it: with a scheme, a path, a `*.` or a whole handle. */
export function domainName(given: string): string | undefined {
  const rest = given
    .trim()
    .replace(/^\w+:\/\//, '')
    .replace(/\/.*/, '')
    .replace(/^.*@|^\*?\./, '');
  const name = URL.parse(`https://${rest}`)?.hostname.replace(/\.$/, '');
  return name && /^[a-z\d.-]+$/.test(name) ? name : undefined;
}

/** The name, and each that it lies below. */
export const domainsOver = (name: string): string[] =>
  name
    .replace(/\.$/, '')
    .split('.')
    .map((_, at, labels) => labels.slice(at).join('.'));
