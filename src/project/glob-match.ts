import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import type Picomatch from 'picomatch';

export function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/**
 * A test for absolute paths. Globs start at `folder`; one that names a folder covers all below it,
 * and one with no slash matches at any depth, as in .gitignore.
 */
export function globMatcher(globs: readonly string[] | undefined, folder: string): (path: string) => boolean {
  if (!globs?.length) return () => false;
  const picomatch: typeof Picomatch = createRequire(import.meta.url)('picomatch');
  const patterns = globs
    .map((glob) => glob.replace(/\/$/, ''))
    .map((glob) => (glob.includes('/') ? glob : `**/${glob}`))
    .flatMap((glob) => [glob, `${glob}/**`]);
  const matches = picomatch(patterns, { dot: true });
  return (path) => {
    const route = slashed(relative(folder, path));
    // `**` does not match `..`, which leads to sources outside the folder.
    return matches(route) || (route.startsWith('../') && matches(slashed(path)));
  };
}
