import { z } from 'zod';
import { defineSettings, whole } from '@/lib/core/module-settings';

export const settings = defineSettings(z.object({ AUDIT_RETENTION_DAYS: whole(1, 36_500).optional() }));
