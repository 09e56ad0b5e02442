import { z } from 'zod';
import type { ModuleInfo } from '@/lib/core/installation';

export type { ModuleInfo };

/** In load order. A later phase overrides an earlier one. */
export const MODULE_PHASES = ['core', 'provider', 'feature', 'integration', 'theme'] as const;
export type ModulePhase = (typeof MODULE_PHASES)[number];

export const MODULE_NAME = /^[a-z][a-z0-9]*(-[a-z][a-z0-9]*)*$/;

/** In a product's `modules`: every module that no product names. */
export const UNCLAIMED = '*';

const host = z
  .string()
  .toLowerCase()
  .regex(/^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$/, 'Write a host name alone, such as app.example.com.');

export const moduleConfigSchema = z.strictObject({
  type: z.enum(MODULE_PHASES).default('feature').describe('The phase that the module loads in.'),
  order: z.number().default(50).describe('Its place within the phase. A higher one loads later, and so wins.'),
  requires: z.array(z.string()).default([]).describe('The modules that it builds on.'),
  enabled: z.boolean().default(true).describe('False hides the module and keeps its tables.'),
  modelKeys: z
    .record(z.string().regex(/^[a-z][A-Za-z]*$/), z.strictObject({ default: z.boolean(), description: z.string() }))
    .default({})
    .describe('Keys, each true or false, that any model may then have. They reach its description as `flags`.'),
  product: z
    .strictObject({
      name: z.string().min(1).max(60),
      tagline: z.string().max(200).default(''),
      hosts: z.array(host).default([]),
      modules: z.array(z.string()).default([]),
      home: z
        .string()
        .regex(/^\/(?!t(\/|$))[\w-][\w/-]*$/, 'Write the path of a site page, such as /home.')
        .optional()
        .describe('For a product that is not about teams: where people go after signing in.'),
      default: z.boolean().default(false).describe('Serves every host that no product names.'),
    })
    .optional(),
});

/** What a `module.config.mjs` exports. */
export type ModuleConfig = z.input<typeof moduleConfigSchema>;

/** Whether every product holds this module. */
export function isEverywhere(module: ModuleInfo): boolean {
  return module.type === 'core' || module.type === 'provider';
}

/** These modules and all that they require. */
export function withRequirements(names: Iterable<string>, modules: readonly ModuleInfo[]): Set<string> {
  const found = new Set(names);
  for (const name of found) {
    for (const required of modules.find((module) => module.name === name)?.requires ?? []) found.add(required);
  }
  return found;
}
