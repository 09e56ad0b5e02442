import { existsSync } from 'node:fs';
import type { DevEnvironment, RunnableDevEnvironment, ViteDevServer } from 'vite';

/** Code that failed to load stays failed, even when the cause was a file that is there now. */
async function forgetFailures({ runner, moduleGraph }: RunnableDevEnvironment): Promise<void> {
  for (const node of runner.evaluatedModules.idToModuleMap.values()) {
    const hasFailed = await Promise.race([node.promise, Promise.resolve()]).then(
      () => false,
      () => true,
    );
    if (!hasFailed) continue;
    runner.evaluatedModules.invalidateModule(node);
    const source = moduleGraph.getModuleById(node.id);
    if (source) moduleGraph.invalidateModule(source);
  }
}

async function forgetFile({ moduleGraph, pluginContainer }: DevEnvironment, file: string): Promise<void> {
  const isGone = !existsSync(file);
  await pluginContainer.watchChange(file, { event: isGone ? 'delete' : 'update' });
  // What imported a file that is gone has to look for it again.
  for (const { importers } of isGone ? (moduleGraph.getModulesByFile(file) ?? []) : [])
    for (const importer of importers) moduleGraph.invalidateModule(importer);
  moduleGraph.onFileChange(file);
  if (isGone) moduleGraph.onFileDelete(file);
}

/** Has Vite load these files anew, with all that imports them. The rest stays as it is, which is what makes a save quick. */
export async function invalidate({ environments }: ViteDevServer, files: string[]): Promise<void> {
  for (const environment of Object.values(environments)) for (const file of files) await forgetFile(environment, file);
  await forgetFailures(environments.ssr as RunnableDevEnvironment);
}
