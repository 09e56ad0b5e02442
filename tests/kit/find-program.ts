import { accessSync, constants } from 'node:fs';
import path from 'node:path';

export function findProgram(names: string[], more: string[] = []) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), ...more];
  return names
    .flatMap((name) => folders.map((folder) => path.resolve(folder, name)))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}
