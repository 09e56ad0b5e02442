import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { liveActionTypes, loadProject, SDK_FILE, sdkSource, type ActionTypes, type Project } from '@nexus/generator';
import { platformOf } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { spellType } from './spell-type.js';

/** A program in which the SDK's generated file has another text. */
function programWith(generated: string, text: string, files: string[], options: ts.CompilerOptions): ts.Program {
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (path.resolve(file) === generated ? text : ts.sys.readFile(file));
  return ts.createProgram(files, options, host);
}

/** In the project an action's types come from its source. A package has to carry them itself. */
function standaloneActionTypes(project: Project): ActionTypes {
  const { root, modules } = project;
  const actions = modules.flatMap((module) =>
    module.actions.map((action) => ({ action, types: liveActionTypes(module, action) })),
  );
  const probes = actions.flatMap(({ types }) => types).map((type, at) => `export type Probe${at} = ${type};`);
  const config: unknown = ts.readConfigFile(path.join(root, 'tsconfig.json'), (file) => ts.sys.readFile(file)).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = programWith(
    path.join(root, SDK_FILE),
    `${sdkSource(project)}\n${probes.join('\n')}`,
    [path.join(root, SDK_FILE)],
    options,
  );
  const checker = program.getTypeChecker();
  const declared = program.getSourceFile(path.join(root, SDK_FILE))?.statements.slice(-probes.length) ?? [];
  const spelt = declared.map((node) => spellType(checker, checker.getTypeAtLocation(node)));
  return (_, action) => {
    const at = 2 * actions.findIndex((one) => one.action === action);
    return [spelt[at] ?? 'unknown', spelt[at + 1] ?? 'unknown'];
  };
}

/** Writes a package with no dependencies: JavaScript, types and a package.json. */
export async function buildSdk(root: string, folder: string): Promise<void> {
  const all = await loadProject(root);
  const sources = path.join(platformOf(root), 'packages/sdk/src');
  const program = programWith(
    path.join(sources, 'generated.ts'),
    sdkSource(all, standaloneActionTypes(all), (name) => `'./${name}.js'`),
    globSync('*.ts', { cwd: sources }).map((name) => path.join(sources, name)),
    {
      strict: true,
      declaration: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      rootDir: sources,
      outDir: folder,
    },
  );
  const faults = ts.getPreEmitDiagnostics(program);
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => '\n' };
  if (faults.length > 0) throw new SetupError(`The SDK does not compile:\n${ts.formatDiagnostics(faults, host)}`);

  mkdirSync(folder, { recursive: true });
  program.emit();
  const { version, license } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const exports = { '.': { types: './index.d.ts', default: './index.js' } };
  const manifest = {
    name: '@nexus/sdk',
    version,
    license,
    type: 'module',
    exports,
    sideEffects: false,
    engines: { node: '>=20' },
  };
  writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
