import { copyFileSync, lstatSync, mkdirSync, readlinkSync, type Stats, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { realPath } from '../../source/containment.js';
import { fingerprintOfFile } from '../../source/fingerprint.js';
import { removeFolder } from '../cache.js';
import { listPaths, type Repository, type Revision } from './repository.js';

/** What stands at a path that differs from the last commit: null where no file does. */
export type Edits = Array<[path: string, content: string | null]>;

/** Uncommitted edits, and new files that git does not ignore. */
export async function findEdits({ top, gitFolder }: Repository, head: Revision): Promise<Edits> {
  const list = (...args: string[]): Promise<string[]> =>
    listPaths(['--git-dir', gitFolder, '--work-tree', top, ...args], { cwd: top });
  // Not `git diff` or `git status`, which may rewrite the index.
  const lists = await Promise.all([
    list('diff-index', '-z', '--name-only', '--no-renames', head.id, '--'),
    list('ls-files', '-z', '--others', '--exclude-standard'),
  ]);
  return [...new Set(lists.flat())].sort().map((path) => [path, contentAt(join(top, path))]);
}

function contentAt(path: string): string | null {
  const stats = lstatOf(path);
  if (stats?.isSymbolicLink()) return `link ${readlinkSync(path)}`;
  return stats?.isFile() ? `${stats.mode} ${fingerprintOfFile(path)}` : null;
}

/** Repeats the edits in a checkout of the last commit. Sorted paths put a folder before what it holds. */
export function applyEdits(edits: Edits, top: string, root: string): void {
  for (const [path, content] of edits) {
    const [source, target] = [join(top, path), join(root, path)];
    if (realPath(dirname(target)) !== dirname(target)) continue;
    const isSubmodule = lstatOf(source)?.isDirectory() && lstatOf(target)?.isDirectory();
    if (lstatOf(target) && !isSubmodule) removeFolder(target);
    if (content === null) continue;
    mkdirSync(dirname(target), { recursive: true });
    if (content.startsWith('link ')) symlinkSync(readlinkSync(source), target);
    else copyFileSync(source, target);
  }
}

export function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}
