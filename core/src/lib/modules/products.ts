import type { Product } from '@/lib/core/installation';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { isEverywhere, UNCLAIMED, withRequirements, type ModuleInfo } from './module-config.js';

export type { Product };

/** Serves a project that declares no product. */
const UNBRANDED = { name: 'core', product: { name: 'Nexus', tagline: '', hosts: [], modules: [], default: true } };

const settingOf = (module: string): string => `PUBLIC_SITE_URL_${module.toUpperCase().replaceAll('-', '_')}`;

/** Works out what each product serves. The default product comes first. */
export function resolveProducts(
  all: readonly ModuleInfo[],
  siteUrls: Record<string, string> = {},
  port = 0,
): Product[] {
  const modules = all.filter((module) => module.enabled);
  const declared = modules.flatMap(({ name, product }) => (product ? [{ name, product }] : []));
  const first = declared.findLast(({ product }) => product.default) ?? declared[0] ?? UNBRANDED;
  const named = new Set(declared.flatMap(({ name, product }) => [name, ...product.modules]));

  const settings = ['PUBLIC_SITE_URL', ...declared.map(({ name }) => settingOf(name))];
  const unknown = Object.keys(siteUrls).find((setting) => !settings.includes(setting));
  if (unknown) throw new SetupError(`Bad setting: ${unknown} names no product. ${suggest(unknown, settings)}`);

  const products = [first, ...declared.filter((other) => other !== first)].map(({ name, product }, index) => {
    const isDefault = index === 0;
    const takesRest = isDefault || product.modules.some((module) => module === UNCLAIMED);
    const given = modules.filter((module) => isEverywhere(module) || (takesRest && !named.has(module.name)));
    const served = withRequirements([name, ...product.modules, ...given.map((module) => module.name)], modules);
    const local = product.hosts.find((host) => /(^|\.)localhost$/.test(host));
    const publicUrl = siteUrls[settingOf(name)] ?? (isDefault ? siteUrls['PUBLIC_SITE_URL'] : undefined);
    const url = publicUrl ?? `http://${local ?? (isDefault ? 'localhost' : `${name}.localhost`)}:${port}`;
    return {
      module: name,
      name: product.name,
      tagline: product.tagline,
      isDefault,
      url,
      hasPublicUrl: publicUrl !== undefined,
      home: 'home' in product ? product.home : undefined,
      hosts: [...new Set([new URL(url).hostname, ...product.hosts])],
      modules: new Set(modules.map((module) => module.name).filter((module) => served.has(module))),
    };
  });

  for (const product of products) {
    const host = new URL(product.url).hostname;
    const other = products.find((candidate) => candidate !== product && candidate.hosts.includes(host));
    if (other && product.url !== `http://localhost:${port}`) {
      throw new SetupError(
        `Bad setting: ${product.name} and ${other.name} would share the host ${host}. Give each its own PUBLIC_SITE_URL.`,
      );
    }
  }
  return products;
}

/** The product for a `Host` header. An unknown host gets the default one. */
export function productFor(products: readonly Product[], hostHeader = ''): Product {
  const host = hostHeader.toLowerCase().replace(/\.?(:\d*)?$/, '');
  return (products.findLast((product) => product.hosts.includes(host)) ?? products[0]) as Product;
}
