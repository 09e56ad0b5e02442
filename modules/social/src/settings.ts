import { z } from 'zod';
import { defineSettings, whole } from '@/lib/core/module-settings';

export const settings = defineSettings(z.object({ SOCIAL_THOUGHT_LENGTH: whole(1, 5000).default(128) }));
