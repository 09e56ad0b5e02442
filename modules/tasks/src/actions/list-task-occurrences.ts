import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { occurrencesSchema, rangeSchema } from '../series-schemas.js';
import { SeriesService, type ListedOccurrence } from '../services/series-service.js';

export class ListTaskOccurrencesAction {
  public static readonly schema = rangeSchema;
  public static readonly output = occurrencesSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ListedOccurrence[]>> {
    return SeriesService.occurrences(requireActor(context), 'task', this.schema.parse(input));
  }
}
