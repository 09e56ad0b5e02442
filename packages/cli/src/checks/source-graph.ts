import { existsSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { plainPath, readSource } from '@nexus/generator';
import { aliasResolver, platformOf, sourceFile } from '@/lib/core/layout.mjs';

export interface Import {
  specifier: string;
  /** Undefined for a library. */
  target: string | undefined;
  typeOnly: boolean;
  /** Whether it is what an .astro file sends to the browser. */
  toBrowser: boolean;
  offset: number;
}

export interface Source {
  file: string;
  text: string;
  /** Of an .astro file: its frontmatter and scripts, each at the offset that it has in the file. */
  tree: ts.SourceFile;
  imports: Import[];
}

/** For an alias that leads to no file: where it would. */
const ALIASES: [RegExp, string][] = [
  [/^@\/(.*)/, 'core/src/$1'],
  [/^@(generated|tests)\/(.*)/, '$1/$2'],
  [/^@modules\/([^/]+)$/, 'modules/$1/src/index.ts'],
  [/^@modules\/(.*)/, 'modules/$1'],
  [/^\/(.*)/, '$1'],
  [/^nexus\/(.*)/, '$1'],
];

export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

/** Blanks out the markup, so that what is left parses as TypeScript with every offset unchanged. */
function scriptsOf(text: string): { code: string; markupStart: number } {
  const frontmatter = /^\s*---(?<code>[\s\S]*?)\n---/d.exec(text);
  const markupStart = frontmatter?.[0].length ?? 0;
  const scripts = [...text.matchAll(/<script\b[^>]*(?<!\/)>(?<code>[\s\S]*?)<\/script>/dg)].filter(
    ({ index }) => index >= markupStart,
  );
  let code = text.replace(/[^\n]/g, ' ');
  for (const match of [frontmatter, ...scripts]) {
    const [start, end] = match?.indices?.groups?.['code'] ?? [0, 0];
    code = code.slice(0, start) + text.slice(start, end) + code.slice(end);
  }
  return { code, markupStart };
}

function specifierOf(node: ts.Node): { literal: ts.Node | undefined; typeOnly: boolean } | undefined {
  if (ts.isImportDeclaration(node))
    return { literal: node.moduleSpecifier, typeOnly: node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword };
  if (ts.isExportDeclaration(node)) return { literal: node.moduleSpecifier, typeOnly: node.isTypeOnly };
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return { literal: node.argument.literal, typeOnly: true };
  if (!ts.isCallExpression(node)) return undefined;
  return /^(import|require)$/.test(node.expression.getText())
    ? { literal: node.arguments[0], typeOnly: false }
    : undefined;
}

function parse(graph: SourceGraph, file: string, text: string): Source {
  const astro = file.endsWith('.astro') ? scriptsOf(text) : undefined;
  const tree = ts.createSourceFile(astro ? `${file}.ts` : file, astro?.code ?? text, ts.ScriptTarget.Latest, true);
  // A tag's attributes may hold `>`, but never the start of another tag.
  const hydrated = astro ? [...text.matchAll(/<([A-Z]\w*)[^<]*?\sclient:[a-z]/g)].map((match) => match[1]) : [];
  const imports: Import[] = [];
  walk(tree, (node) => {
    const { literal, typeOnly = false } = specifierOf(node) ?? {};
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    const offset = literal.getStart();
    const names = ts.isImportDeclaration(node) ? (node.importClause?.getText().split(/\W+/) ?? []) : [];
    const toBrowser =
      astro !== undefined && (offset > astro.markupStart || names.some((name) => hydrated.includes(name)));
    imports.push({ specifier: literal.text, target: graph.resolve(file, literal.text), typeOnly, toBrowser, offset });
  });
  return { file, text, tree, imports };
}

/** Source files and what each imports, read as they are asked for. Those of the platform have the paths of a clone. */
export class SourceGraph {
  private readonly root: string;
  private readonly bases: string[];
  private readonly resolveAlias: (specifier: string) => string | undefined;
  private readonly sources = new Map<string, Source | undefined>();

  public constructor(root: string) {
    this.root = root;
    this.bases = [platformOf(root), root];
    this.resolveAlias = aliasResolver(root);
  }

  /** Undefined for a library. */
  public resolve(from: string, given: string): string | undefined {
    const specifier = given.replace(/\?.*/, '');
    const alias = ALIASES.find(([pattern]) => pattern.test(specifier));
    const aliased = this.resolveAlias(specifier);
    if (!aliased && !alias && !specifier.startsWith('.')) return undefined;
    const plain = alias ? specifier.replace(...alias) : path.posix.join(path.posix.dirname(from), specifier);
    const found = aliased ?? this.bases.map((base) => sourceFile(path.join(base, plain))).findLast(Boolean);
    return found ? plainPath(path.relative(this.root, found).replaceAll(path.sep, '/')) : plain;
  }

  public get(file: string): Source | undefined {
    if (!this.sources.has(file)) {
      const base = /\.(tsx?|m?js|astro)$/.test(file) && this.bases.findLast((one) => existsSync(path.join(one, file)));
      this.sources.set(file, base ? parse(this, file, readSource(base, file)) : undefined);
    }
    return this.sources.get(file);
  }

  /** The chain of imports from `start` to the nearest one that passes the test. Types are not followed. */
  public trail(start: Import, test: (reached: Import) => boolean): Import[] | undefined {
    const trails = [[start]];
    const seen = new Set<string>();
    for (const trail of trails) {
      const last = trail.at(-1) as Import;
      if (last.typeOnly) continue;
      if (test(last)) return trail;
      if (!last.target || seen.has(last.target)) continue;
      seen.add(last.target);
      for (const next of this.get(last.target)?.imports ?? []) trails.push([...trail, next]);
    }
    return undefined;
  }
}
