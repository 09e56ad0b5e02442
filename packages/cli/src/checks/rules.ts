import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { withRequirements, type ModuleInfo } from '@/lib/modules/module-config';
import { layerOrder } from './layers.js';
import { walk, type Import, type Source, type SourceGraph } from './source-graph.js';
import type { Surface } from './surface.js';

export interface RuleContext {
  graph: SourceGraph;
  modules: ModuleInfo[];
  /** The files that a manifest sends to the browser. */
  browserFiles: Set<string>;
  surface: Surface;
  /** The modules that may import what is not on it. */
  unbound: string[];
  report(offset: number, message: string, hint: string): void;
}

const DATABASE =
  /^(core\/src\/lib\/(core\/(db\.ts|sql\/)|database\/)|generated\/prisma\/|(pg|@prisma\/client|@prisma\/adapter-pg)(\/|$))/;
const SERVER_FILES = /^modules\/[^/]+\/src\/(services|actions|pages|agent)\/|\.astro$/;
const SERVER_PACKAGES = /^(pino|better-auth(?!\/(client|react))|jiti)(\/|$)/;
const IO_FILES = /^(core\/src\/lib\/(api\/index|core\/logger)\.ts|packages\/sdk\/src\/(index|transport)\.ts)$/;
const IO_PACKAGES = /^(react-dom|dexie|nodemailer|undici|axios)(\/|$)/;
const PURE_BUILTINS = /^(node:)?(assert|buffer|path|util)(\/|$)/;
const IO_GLOBALS =
  'fetch XMLHttpRequest WebSocket EventSource localStorage sessionStorage indexedDB document window navigator process console setTimeout setInterval'.split(
    ' ',
  );

const nameOf = ({ target, specifier }: Import): string => target ?? specifier;
const moduleOf = (file: string | undefined): string | undefined =>
  /^(?:generated\/islands\/)?modules\/([^/]+)/.exec(file ?? '')?.[1];
const isIn = ({ file }: Source, folder: string): boolean =>
  new RegExp(`^modules/[^/]+/src/(.*/)?(${folder})/`).test(file);
const through = (trail: Import[]): string => trail.map(({ specifier }) => specifier).join(' → ');

function isServerCode(reached: Import): boolean {
  const name = nameOf(reached);
  return (
    DATABASE.test(name) ||
    SERVER_FILES.test(name) ||
    (!reached.target && (isBuiltin(name) || SERVER_PACKAGES.test(name)))
  );
}

/** Whether an identifier stands for the global of that name, not for a property or something declared in the file. */
function isGlobalUse(node: ts.Identifier, declared: Set<string>): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node)
    return parent.expression.getText() === 'globalThis';
  return (
    !declared.has(node.text) &&
    (ts.isShorthandPropertyAssignment(parent) || ts.getNameOfDeclaration(parent as ts.Declaration) !== node)
  );
}

export const RULES: Record<string, (source: Source, context: RuleContext) => void> = {
  'neutral-core'({ file, imports }, context) {
    if (moduleOf(file)) return;
    for (const { target, offset } of imports) {
      if (moduleOf(target))
        context.report(
          offset,
          `Core imports the module \`${moduleOf(target)}\`.`,
          'Give core a hook or a registry, and let the module use it.',
        );
    }
  },

  'layer-order': layerOrder,

  'public-surface'({ file, text, imports }, { graph, surface, unbound, report }) {
    const own = moduleOf(file);
    if (!own || unbound.includes(own) || text.startsWith('// GENERATED CODE')) return;
    const entries = Object.keys(surface).filter((entry) => !entry.startsWith('@tests/'));
    for (const { specifier, target = '', offset } of imports) {
      if (!/^(core|generated|packages\/(agent|cli|generator|sdk))\//.test(target) || moduleOf(target)) continue;
      if (specifier.startsWith('@') && entries.some((entry) => graph.resolve(file, entry) === target)) continue;
      const names = /\{([^{}]*)\}\s*from\s*$/.exec(text.slice(0, offset))?.[1]?.match(/\w+/g) ?? [];
      const hints = names.flatMap((name) => {
        const entry = entries.find((one) => surface[one]?.includes(name));
        return entry ? `Import ${name} from '${entry}'.` : [];
      });
      report(
        offset,
        `\`${specifier}\` is private to the platform, and may change.`,
        hints.join(' ') || "The entry points are in the platform's docs/authors/imports.md.",
      );
    }
  },

  'module-boundary'({ file, imports }, context) {
    const own = moduleOf(file);
    if (!own) return;
    for (const { target, offset } of imports) {
      const other = moduleOf(target);
      if (!other || other === own) continue;
      if (target !== `modules/${other}/src/index.ts`) {
        context.report(
          offset,
          `\`${own}\` reaches into \`${other}\`.`,
          `Import from '@modules/${other}', which is its index.ts.`,
        );
      } else if (!withRequirements([own], context.modules).has(other)) {
        context.report(
          offset,
          `\`${own}\` imports \`${other}\` but does not require it.`,
          `Add '${other}' to \`requires\` in module.config.mjs.`,
        );
      }
    }
  },

  'action-no-db'(source, context) {
    if (!isIn(source, 'actions')) return;
    for (const found of source.imports.filter((one) => !one.typeOnly && DATABASE.test(nameOf(one)))) {
      context.report(found.offset, 'An action imports the database.', 'Move the query into a service.');
    }
  },

  'action-shape'(source, context) {
    if (!isIn(source, 'actions') || source.text.startsWith('// GENERATED CODE')) return;
    const has = (node: ts.Declaration, flag: ts.ModifierFlags): boolean =>
      (ts.getCombinedModifierFlags(node) & flag) !== 0;
    const classes = source.tree.statements
      .filter(ts.isClassDeclaration)
      .filter((node) => has(node, ts.ModifierFlags.Export));
    const hint = 'An action is a class with `static schema` and `static run(input, context)`.';
    if (classes.length === 0) context.report(0, 'This file exports no action.', hint);
    for (const found of classes) {
      const statics = found.members
        .filter((member) => has(member, ts.ModifierFlags.Static))
        .map((member) => member.name?.getText());
      const missing = ['schema', 'run'].filter((name) => !statics.includes(name));
      if (missing.length > 0)
        context.report(found.getStart(), `This action has no static \`${missing.join('` or `')}\`.`, hint);
    }
  },

  'browser-no-server'({ file, tree, imports }, context) {
    const [first] = tree.statements;
    const whole =
      context.browserFiles.has(file) ||
      file.endsWith('/client-init.ts') ||
      /^['"]use client['"]/.test(first?.getText() ?? '');
    for (const start of imports.filter(({ toBrowser }) => whole || toBrowser)) {
      const trail = context.graph.trail(start, isServerCode);
      if (trail)
        context.report(
          start.offset,
          `Browser code imports server code: ${through(trail)}.`,
          'Call it through `api`, or use `import type`.',
        );
    }
  },

  'pure-domain'(source, context) {
    if (!isIn(source, 'domain')) return;
    const hint = 'Take the data as an argument, and return the result.';
    const doesIo = (one: Import): boolean =>
      (isServerCode(one) && !PURE_BUILTINS.test(one.specifier)) ||
      IO_FILES.test(nameOf(one)) ||
      IO_PACKAGES.test(nameOf(one));
    for (const start of source.imports) {
      const trail = context.graph.trail(start, doesIo);
      if (trail) context.report(start.offset, `Domain code imports IO: ${through(trail)}.`, hint);
    }
    const declared = new Set<string>();
    walk(source.tree, (node) => {
      const declares =
        ts.isVariableDeclaration(node) ||
        ts.isParameter(node) ||
        ts.isBindingElement(node) ||
        ts.isFunctionDeclaration(node) ||
        ts.isImportSpecifier(node);
      if (declares && node.name) declared.add(node.name.getText());
    });
    walk(source.tree, (node) => {
      if (ts.isIdentifier(node) && IO_GLOBALS.includes(node.text) && isGlobalUse(node, declared))
        context.report(node.getStart(), `Domain code uses \`${node.text}\`.`, hint);
    });
  },

  'time-from-clock'(source, context) {
    if (!isIn(source, 'services|domain')) return;
    walk(source.tree, (node) => {
      const bareDate =
        (ts.isNewExpression(node) ? !node.arguments?.length : ts.isCallExpression(node)) &&
        (node as ts.NewExpression).expression.getText() === 'Date';
      const now =
        ts.isPropertyAccessExpression(node) &&
        /^(globalThis\.)?(Date\.now|performance\.now|Temporal\.Now)$/.test(node.getText());
      if (bareDate || now)
        context.report(
          node.getStart(),
          'This reads the time itself.',
          "Use clock.now() from '@/lib/core/clock', or take the time as an argument.",
        );
    });
  },
};
