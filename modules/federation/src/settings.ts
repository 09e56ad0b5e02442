import { z } from 'zod';
import { defineSettings, oneOf } from '@/lib/core/module-settings';
import { platform, type Product } from '@/lib/server';

const settings = defineSettings(z.object({ FEDERATION_ALLOW_LOOPBACK: oneOf('on', 'off').default('off') }));

/** For tests alone: lets servers on this machine be reached, over plain HTTP. */
export const allowsLoopback = (): boolean => settings().FEDERATION_ALLOW_LOOPBACK === 'on';

export const federatingProduct = (): Product | undefined =>
  platform().products.find(({ modules }) => modules.has('federation'));

/** This server's address. Empty while federation is off. */
export function site(): string {
  const { url = '', hasPublicUrl } = federatingProduct() ?? {};
  return hasPublicUrl && (url.startsWith('https:') || allowsLoopback()) ? url : '';
}
