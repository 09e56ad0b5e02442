import { createHmac, timingSafeEqual } from 'node:crypto';
import { platform } from '@/lib/server';
import { site } from './settings.js';

const keyFor = (id: string): string =>
  createHmac('sha256', platform().secret).update(`federation.media ${id}`).digest('base64url');

/** Servers fetch pictures with no signature, so the address itself is the permission. Only a post's own document has it. */
export const mediaUri = (imageId: string): string => `${site()}/api/federation/media/${imageId}/${keyFor(imageId)}`;

export function opensMedia(imageId: string, key: string): boolean {
  const [given, wanted] = [Buffer.from(key), Buffer.from(keyFor(imageId))];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
