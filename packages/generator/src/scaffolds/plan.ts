export interface Plan {
  /** New files. */
  files: Record<string, string>;
  /** Manifests with something added. */
  edits?: Record<string, string>;
  next: string;
}

export interface Scaffold {
  usage: string;
  plan(root: string, words: string[]): Plan | Promise<Plan>;
}

/** Points an editor at a manifest's JSON Schema. */
export function schemaLine(manifest: 'models' | 'api' | 'ui'): string {
  return `# yaml-language-server: $schema=../../generated/schemas/${manifest}.json\n`;
}
