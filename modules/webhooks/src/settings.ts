import { z } from 'zod';
import { defineSettings, isAddressRange, listOf } from '@/lib/core/module-settings';

export const settings = defineSettings(
  z.object({
    WEBHOOK_ALLOWED_ADDRESSES: listOf(
      z.string().refine(isAddressRange, 'must list addresses, or ranges such as 10.0.0.0/8'),
    ),
  }),
);
