import { unlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { CommandFailure } from '../diagnostics/failures.js';
import { isWithin } from '../source/containment.js';
import { gzip } from './archive.js';
import { aliasTarget, type ManualFile } from './manual-files.js';
import { isPresent, type Placement, reasonOf, removeIfEmpty } from './place-files.js';

export const DIRECTORY_VARIABLES = ['prefix', 'mandir', 'htmldir', 'destdir'] as const;
export type DirectoryVariables = Partial<Record<(typeof DIRECTORY_VARIABLES)[number], string>>;

/** Absolute folders, with DESTDIR in them. */
export interface Destination {
  man: string;
  html: string;
}

export interface InstallStyle {
  gzip: boolean;
  aliases: 'so' | 'symlink';
}

/** By the GNU Coding Standards. An empty prefix is the root, as it is to make. */
export function destinationOf(variables: DirectoryVariables, name: string): Destination {
  const { prefix = '/usr/local', mandir, htmldir, destdir } = variables;
  const staged = (folder: string): string =>
    destdir ? resolve(join(withHome(destdir), withHome(folder))) : resolve(withHome(folder));
  return {
    man: staged(mandir || `${prefix}/share/man`),
    html: staged(htmldir || `${prefix}/share/doc/${name}`),
  };
}

/** The shell leaves the tilde in `--prefix=~/.local` alone. */
function withHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, homedir);
}

/** All that `install` writes, and so all that `uninstall` may remove. */
export function planInstall(files: readonly ManualFile[], to: Destination, style: InstallStyle): Placement[] {
  const suffix = style.gzip ? '.gz' : '';
  return files.map((file) => {
    if (file.format !== 'man') return { path: join(to.html, file.path), content: file.content };
    const path = join(to.man, file.path + suffix);
    const target = style.aliases === 'symlink' && aliasTarget(file);
    if (target) return { path, linkTo: target + suffix };
    return { path, content: style.gzip ? gzip(file.content) : file.content };
  });
}

/** Pages that are installed with the other choice of `--gzip`. */
export function otherwiseCompressed(
  plan: readonly Placement[],
  to: Destination,
  style: InstallStyle,
): string[] {
  return plan
    .filter(({ path }) => isWithin(to.man, path))
    .map(({ path }) => (style.gzip ? path.replace(/\.gz$/, '') : `${path}.gz`))
    .filter(isPresent);
}

/** Removes files, and the HTML folders that this empties. The man folders belong to the system. */
export function removeInstalled(paths: readonly string[], to: Destination, name: string): void {
  const isOurs = (folder: string): boolean =>
    folder === to.html ? basename(folder) === name : isWithin(to.html, folder) && !isWithin(to.man, folder);
  for (const path of paths) {
    try {
      unlinkSync(path);
    } catch (error) {
      throw new CommandFailure(`cannot remove ${path}: ${reasonOf(error)}`);
    }
    let folder = dirname(path);
    while (isOurs(folder) && removeIfEmpty(folder)) folder = dirname(folder);
  }
}
