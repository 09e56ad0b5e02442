import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { writeFile } from '@nexus/generator';
import { platformOf } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { readJsonFile } from '@/lib/modules/stock';
import { SourceGraph } from './source-graph.js';

const SNAPSHOT = 'core/surface.json';
const MANUAL = 'docs/authors/imports.md';

/** The entry points, each with the names that it exports. */
export type Surface = Record<string, string[]>;

export const readSurface = (root: string): Surface => readJsonFile(path.join(platformOf(root), SNAPSHOT));

function declaredBy(node: ts.Statement): string[] {
  if (ts.isExportAssignment(node)) return ['default'];
  const flags = ts.canHaveModifiers(node) ? (ts.getModifiers(node) ?? []).map(({ kind }) => kind) : [];
  if (!flags.includes(ts.SyntaxKind.ExportKeyword)) return [];
  if (flags.includes(ts.SyntaxKind.DefaultKeyword)) return ['default'];
  const declarations = ts.isVariableStatement(node)
    ? node.declarationList.declarations
    : [node as ts.DeclarationStatement];
  return declarations.flatMap(({ name }) => name?.getText() ?? []);
}

/** What is generated differs between projects, and is left out. */
export function exportsOf(graph: SourceGraph, file: string | undefined): string[] {
  const source = file === undefined || file.startsWith('generated/') ? undefined : graph.get(file);
  if (!source) return [];
  if (source.file.endsWith('.astro')) return ['default'];
  const names = source.tree.statements.flatMap((node) => {
    if (!ts.isExportDeclaration(node)) return declaredBy(node);
    const { exportClause: clause, moduleSpecifier: from } = node;
    if (clause) return ts.isNamedExports(clause) ? clause.elements.map(({ name }) => name.text) : clause.name.text;
    return exportsOf(graph, source.imports.find(({ offset }) => offset === from?.getStart())?.target);
  });
  return [...new Set(names)].sort();
}

function currentSurface(root: string, entries: string[]): Surface {
  const graph = new SourceGraph(root);
  return Object.fromEntries(entries.map((entry) => [entry, exportsOf(graph, graph.resolve('', entry))]));
}

/** Throws unless every entry point exports just what the snapshot says, and is in the manual. */
export async function checkSurface(root: string): Promise<void> {
  const recorded = readSurface(root);
  const now = currentSurface(root, Object.keys(recorded));
  const documented = [...readFileSync(path.join(root, MANUAL), 'utf8').matchAll(/^\| `(@[^`]+)`/gm)].map(
    ([, row = '']) => row,
  );
  const faults = Object.entries(recorded).flatMap(([entry, names]) => [
    ...names
      .filter((name) => !now[entry]?.includes(name))
      .map((name) => `${entry} no longer exports ${name}. Projects may import it, so put it back.`),
    ...(now[entry] ?? [])
      .filter((name) => !names.includes(name))
      .map(
        (name) => `${entry} now exports ${name}. To make that public for good, run: npm run check -- --update-surface`,
      ),
    ...(documented.some((row) => path.posix.matchesGlob(entry, row)) ? [] : [`${entry} has no row in ${MANUAL}.`]),
  ]);
  if (faults.length > 0) throw new SetupError(faults.join('\n'));
}

/** It only adds. To add an entry point, first give it an empty list in the snapshot. */
export function updateSurface(root: string): void {
  const recorded = readSurface(root);
  const entries = Object.entries(currentSurface(root, Object.keys(recorded).sort()));
  const merged = entries.map(([entry, names]) => [entry, [...new Set([...names, ...(recorded[entry] ?? [])])].sort()]);
  writeFile(root, SNAPSHOT, `${JSON.stringify(Object.fromEntries(merged), null, 2)}\n`);
  console.log(`Wrote ${SNAPSHOT}.`);
}
