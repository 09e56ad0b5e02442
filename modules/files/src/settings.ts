import { z } from 'zod';
import { defineSettings, whole } from '@/lib/core/module-settings';

export const settings = defineSettings(z.object({ MAX_FILE_MIB: whole(1, 2000).default(25) }));
