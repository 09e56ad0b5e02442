import { z } from 'zod';
import { TEAM_ROLES } from '@/lib/core/actor';
import { suggest } from '@/lib/core/suggest';
import { SCALAR_TYPES } from '@/lib/schema/description';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { NAV_GROUPS } from '@/lib/registries/zone-names';

const typeName = z
  .string()
  .regex(/^[A-Z][A-Za-z0-9]{0,39}$/, 'Name it in PascalCase, such as `PurchaseOrder`, in up to 40 letters and digits.');
const fieldName = z
  .string()
  .regex(/^[a-z][A-Za-z0-9]{0,49}$/, 'Name a field in camelCase, such as `dueDate`, in up to 50 letters and digits.');
const kebabName = z.string().regex(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/, 'Use lower case and hyphens, such as `win-deal`.');
const path = z
  .string()
  .regex(/^(\/|(\/([\w~-][\w.~-]*|\{[a-z][A-Za-z0-9]*\}))+)$/, 'Write a path such as /deals or /deals/{id}/win.');
const modelRole = z.enum([...TEAM_ROLES, 'public', 'user', 'operator', 'none']);
const ROLES = [...modelRole.options, 'session'];
/** A permission has a dot in its name. Start-up checks that some module declares it. */
const role = z
  .string()
  .refine((name) => ROLES.includes(name) || /^[a-z][\w-]*(\.[\w-]+)+$/.test(name), {
    error: ({ input }) => `Unknown role. ${suggest(String(input), ROLES)}`,
  })
  .meta({ examples: ROLES });

export const sizeSchema = z.union(
  [z.int().positive(), z.string().regex(/^[1-9]\d* ?[KM]i?B$/i)],
  'Give bytes, or a size such as 5MiB.',
);

export function bytesOf(size: number | string): number {
  return typeof size === 'string' ? parseInt(size, 10) * (/k/i.test(size) ? 2 ** 10 : 2 ** 20) : size;
}

const limit = z.union([z.number(), z.string()], 'Give a number, or a date for a date.');
const columnSets = z.array(
  z.union([z.string(), z.array(z.string()).min(1).max(16)], 'Give a field, or a list of fields.'),
);
const component = z.string().describe("A .tsx or .astro file, relative to the module's src folder.");

const fieldType = z
  .string()
  .meta({ description: 'A built-in type, an enum, or a model.', examples: [...SCALAR_TYPES] });

export const fieldSchema = z.strictObject({
  type: fieldType,
  optional: z.boolean().optional().describe('May be NULL.'),
  default: z.unknown().optional().describe('The value when none is given. A datetime also takes `now`.'),
  unique: z.boolean().optional().describe('No two rows in one scope hold the same value.'),
  index: z.boolean().optional(),
  min: limit.optional().describe('The least value, length, or number of links.'),
  max: limit.optional().describe('The greatest value, length, number of links, or size of a file.'),
  search: z.boolean().optional().describe('`search=` looks in this field, or in the related row.'),
  hidden: z.boolean().optional().describe('Can be written, but never read, filtered, sorted or logged.'),
  readOnly: z.boolean().optional().describe('Only server code can write it.'),
  renamedFrom: fieldName.optional().describe('Its former name. The column is renamed, and keeps its data.'),
  onDelete: z.enum(['restrict', 'cascade', 'setNull']).optional().describe('What deleting the related row does.'),
  inverse: z
    .union([fieldName, z.literal(false)], 'Give a name in camelCase, such as `contacts`, or false.')
    .optional()
    .describe('What the related model calls its side of this relation.'),
  many: z.boolean().optional().describe('A relation to any number of rows.'),
});

const enumText = z.union([z.string(), z.number(), z.boolean()]);
export const enumSchema = z
  .array(
    z.union(
      [enumText, z.strictObject({ value: enumText, renamedFrom: enumText })],
      'Give a value, or { value, renamedFrom }.',
    ),
  )
  .min(1, 'Give at least one value.')
  .max(1000);

type FlagSchemas = Record<string, z.ZodType>;

/** The keys that modules add to every model. */
export function flagSchemas(modules: Pick<ModuleInfo, 'modelKeys'>[]): FlagSchemas {
  const keys = modules.flatMap(({ modelKeys }) => Object.entries(modelKeys));
  return Object.fromEntries(
    keys.map(([key, given]) => [key, z.boolean().default(given.default).describe(given.description)]),
  );
}

// The generator parses each part by itself, so that a fault in one hides none in another.
// oxlint-disable-next-line typescript/explicit-function-return-type -- Zod's types are only practical to infer
function modelsSchemas<Part extends z.ZodType>(part: (schema: z.ZodType) => Part, flags: FlagSchemas = {}) {
  const fields = z.record(z.string(), part(z.union([fieldType, fieldSchema])));
  const model = z.strictObject({
    scope: z.enum(['team', 'user', 'global', 'system']).default('team').describe('Whose the rows are.'),
    policy: z
      .strictObject({ read: z.string().min(1).optional(), write: z.string().min(1).optional() })
      .optional()
      .describe('SQL conditions that every path obeys.'),
    access: z
      .strictObject({ read: modelRole, write: modelRole, delete: modelRole })
      .partial()
      .optional()
      .describe('The least role for each.'),
    fields,
    indexes: columnSets.default([]),
    unique: columnSets.default([]),
    plural: z
      .string()
      .regex(/^[A-Za-z][A-Za-z0-9 -]{0,59}$/, 'Use letters, such as `People`.')
      .optional(),
    renamedFrom: z.string().optional().describe('Its former name. The table is renamed, and keeps its rows.'),
    deleteInBackground: z
      .boolean()
      .optional()
      .describe('A deletion that reaches over 10,000 rows hides the row at once, and a job removes the rest.'),
    owns: z.enum(['team', 'user']).optional().describe('Its rows are the owners that this scope refers to.'),
  });
  const extension = z.strictObject({ fields });
  const file = z.strictObject({
    enums: z.record(z.string(), part(enumSchema)).nullish(),
    models: z.record(z.string(), part(model.extend(flags))).nullish(),
    extend: z.record(z.string(), part(extension)).nullish().describe("Fields to add to other modules' models."),
  });
  return { model, extension, file };
}

export const {
  model: modelSchema,
  extension: extensionSchema,
  file: modelsFileSchema,
} = modelsSchemas(() => z.unknown());

export const actionSchema = z.strictObject({
  method: z.preprocess(
    (text) => (typeof text === 'string' ? text.toUpperCase() : text),
    z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
  ),
  path: path.describe('Below /api/{module}.'),
  action: kebabName.describe('Its file in src/actions.'),
  role: role.optional().describe('The least role. Default: viewer for a GET, else member.'),
  summary: z.string().optional(),
  status: z.literal([200, 201, 202]).optional().describe('The status of a success.'),
  maxBody: sizeSchema.optional().describe('The largest body. Default: 1MiB.'),
});

export const pageSchema = z.strictObject({
  path,
  title: z.string().min(1).optional(),
  icon: z.string().optional().describe('The name of a Lucide icon.'),
  model: z.string().optional().describe('Gives it generated screens.'),
  component: component.optional(),
  loader: z.string().optional().describe('A .ts file below src whose default export runs before the page is drawn.'),
  columns: z.array(z.string()).min(1).optional(),
  fields: z
    .record(z.string(), z.strictObject({ label: z.string().min(1), display: component, input: component }).partial())
    .optional()
    .describe('Replaces how a field is labelled, shown or edited.'),
  scope: z.enum(['team', 'site']).optional().describe('A team page is served below /t/{team-slug}.'),
  role: role.optional(),
  shell: z.string().optional(),
  nav: z
    .literal([...NAV_GROUPS, false])
    .optional()
    .describe('Where the navigation lists it.'),
  offline: z.boolean().optional().describe('Its component can be drawn with no server.'),
  order: z.number().optional().describe('Its place in the navigation. Default: 50.'),
});

export const shellSchema = z.strictObject({
  id: kebabName,
  component,
  match: z.string().regex(/^[/*]/, 'Write a path, a path that ends in /*, or *.').optional(),
});

export const zoneSchema = z
  .string()
  .regex(/^[a-z][A-Za-z0-9]*(\.[a-z][A-Za-z0-9]*)*$/, 'Name a zone with dots, such as `board.side`.');

const list = z.array(z.unknown()).nullish();
export const apiFileSchema = z.strictObject({ resources: list, actions: list });
export const uiFileSchema = z.strictObject({ pages: list, shells: list, zones: list });

export const nameSchemas = { type: typeName, field: fieldName };

/** Each manifest as a whole, for editors. */
export const wholeSchemas = (flags: FlagSchemas): Record<string, z.ZodType> => ({
  models: modelsSchemas((schema) => schema, flags).file,
  api: z
    .strictObject({
      resources: z.array(typeName).describe('The models that get CRUD routes.'),
      actions: z.array(actionSchema),
    })
    .partial(),
  ui: z
    .strictObject({ pages: z.array(pageSchema), shells: z.array(shellSchema), zones: z.array(zoneSchema) })
    .partial(),
});

export type FieldManifest = z.output<typeof fieldSchema>;
export type ModelManifest = z.output<typeof modelSchema>;
export type PageManifest = z.output<typeof pageSchema>;
