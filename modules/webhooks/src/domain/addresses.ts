import ipaddr from 'ipaddr.js';

function isListed(address: ipaddr.IPv4 | ipaddr.IPv6, allowed: string[]): boolean {
  return allowed.some((entry) => {
    const [base, bits] = entry.includes('/')
      ? ipaddr.parseCIDR(entry)
      : [ipaddr.parse(entry), entry.includes(':') ? 128 : 32];
    return base.kind() === address.kind() && address.match(base, bits);
  });
}

/**
 * Whether the address as written is a private one. This gives an early, clear refusal. The real guard is on each
 * connection, where a name has become an address.
 */
export function isPlainlyPrivate(url: string, allowed: string[]): boolean {
  // The URL parser has already turned forms such as 0x7f.1 into dotted numbers.
  const host = new URL(url).hostname.replace(/^\[|\]$|\.$/g, '');
  const literal = /(^|\.)localhost$/.test(host) ? '127.0.0.1' : host;
  if (!ipaddr.isValid(literal)) return false;
  const address = ipaddr.process(literal);
  return address.range() !== 'unicast' && !isListed(address, allowed);
}
