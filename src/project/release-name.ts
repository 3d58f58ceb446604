import { basename } from 'node:path';
import { readManifest } from './configuration.js';
import type { Configuration } from './options.js';
import { repositoryOf } from './repository.js';

export interface ReleaseName {
  name: string;
  /** Undefined outside a package and a repository. */
  version: string | undefined;
}

/** What the project calls itself: by its options, else by its package, else by its repository. */
export function releaseNameOf(options: Configuration, root: string): ReleaseName {
  const manifest = readManifest(root);
  const name = options.name ?? manifest.name?.replace(/^@.*\//, '') ?? basename(repositoryOf(root) ?? root);
  return { name, version: options.release ?? manifest.version ?? describe(root) };
}

/** Less what comes before the number in a tag such as `v1.2`, `frob-1.2` or `release/1.2`. */
function describe(root: string): string | undefined {
  if (!repositoryOf(root)) return undefined;
  // Not execa: loading it would double the time of a build that has nothing to do.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // The length is fixed, so that a user's core.abbrev does not change the pages.
  const git = spawnSync('git', ['describe', '--tags', '--always', '--abbrev=7'], {
    cwd: root,
    encoding: 'utf8',
  });
  return git.status === 0
    ? git.stdout.trim().replace(/^(?:[a-z][\w@/-]*?[-_/@])??v?(?=\d+\.)|^v(?=\d)/i, '')
    : undefined;
}
