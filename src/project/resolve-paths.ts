import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Configuration, PageOptions } from './options.js';

/** Makes the paths in options absolute. Sources and globs stay as written, since `folder` may hold a `[` or `*`. */
export function resolvePaths(options: Configuration, folder: string): Configuration {
  return {
    ...resolvePagePaths(options, folder),
    out: options.out && resolve(folder, options.out),
    overrides: options.overrides?.map((override) => resolvePagePaths(override, folder)),
  };
}

function resolvePagePaths<T extends PageOptions>(options: T, folder: string): T {
  const inFolder = (path: string): string => resolve(folder, path);
  return {
    ...options,
    baseDir: options.baseDir && inFolder(options.baseDir),
    layers: options.layers?.map(inFolder),
    conf: options.conf?.map(inFolder),
    searchPath: options.searchPath?.map(inFolder),
    requires: options.requires?.map((module) => resolveModule(module, folder)),
  };
}

/** A file, else an installed package. One that is neither is reported when a page needs it. */
function resolveModule(module: string, folder: string): string {
  const file = resolve(folder, module);
  try {
    return createRequire(join(folder, 'package.json')).resolve(existsSync(file) ? file : module);
  } catch {
    return file;
  }
}
