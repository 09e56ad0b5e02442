import { defineApi } from '@/lib/api/api-docs';
import { openApiOf } from '@/lib/api/openapi';
import type { Product } from '@/lib/modules/products';

export const GET = defineApi(({ operation }) => Response.json(openApiOf(operation.product as Product)), {
  anonymous: true,
  documented: false,
});
