import type { HttpMethod } from '@nexus/sdk';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import type { ModuleInfo } from '@/lib/modules/module-config';
import type { Part } from '../manifests/manifest.js';
import type { ModelManifest } from '../manifests/schemas.js';

export interface Enum {
  module: string;
  name: string;
  /** Its name in the database. */
  type: string;
  values: string[];
  /** Each renamed value's former spelling. */
  renames: Record<string, string>;
}

export interface Field {
  description: FieldDescription;
  unique?: boolean | undefined;
  index?: boolean | undefined;
  renamedFrom?: string | undefined;
  /** As the manifest gives it. The description has the name that holds. */
  inverse?: string | false | undefined;
  enum?: Enum | undefined;
  target?: Model | undefined;
  part: Part;
}

export interface Model extends Omit<ModelDescription, 'fields' | 'constraints' | 'searchIndexes' | 'hasPolicy'> {
  /** Its own, then those that other modules add. Not the built-in ones. */
  fields: Field[];
  indexes: { keys: string[]; unique: boolean }[];
  policy: ModelManifest['policy'];
  formerTable: string | undefined;
  /** True when part of it was faulty, so that what refers to that part is not reported too. */
  incomplete: boolean;
  part: Part;
}

export interface Action {
  method: HttpMethod;
  path: string;
  /** Its file, without the extension. */
  name: string;
  className: string;
  options: {
    name: string;
    role?: string | undefined;
    summary?: string | undefined;
    status?: number | undefined;
    maxBody?: number | undefined;
  };
}

/** A component's file, relative to the project. */
export interface View {
  file: string;
  /** Whether it starts with `'use client'`. */
  island: boolean;
}

export interface Page {
  definition: { path: string; scope: 'team' | 'site'; icon?: string | undefined; shell?: string | undefined } & Record<
    string,
    unknown
  >;
  view: View | undefined;
  /** From the project's root. */
  loader: string | undefined;
  fieldViews: { field: string; kind: 'display' | 'input'; view: View }[];
  part: Part;
}

export interface Shell {
  id: string;
  match: string | undefined;
  view: View;
}

/** A job processor or a persistent agent. */
export interface AgentSource {
  kind: 'processor' | 'agent';
  name: string;
  className: string;
  file: string;
  isolated: boolean;
}

export interface Module extends ModuleInfo {
  enums: Enum[];
  models: Model[];
  actions: Action[];
  agents: AgentSource[];
  pages: Page[];
  shells: Shell[];
  zones: string[];
  zoneViews: View[];
  /** The hand-written files that export `init`, relative to `src`, with no extension. */
  inits: string[];
  hasClientInit: boolean;
  /** True when its models could not all be read. */
  incomplete: boolean;
}

export interface Project {
  root: string;
  modules: Module[];
  /** The same, as plain data, with only what their configs say. */
  discovered: ModuleInfo[];
  /** The files in core's own zones. */
  coreViews: View[];
}
