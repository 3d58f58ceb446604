import { statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';

/** The configuration files that asciidoc.py finds by itself, in the order in which it reads them. */
export function confFilesBeside(source: string, backend: string): string[] {
  const folder = dirname(source);
  const stem = source.slice(0, source.length - extname(source).length);
  return [join(folder, 'asciidoc'), join(folder, backend), stem, `${stem}-${backend}`]
    .map((candidate) => resolve(`${candidate}.conf`))
    .filter((file) => file !== resolve(source) && statSync(file, { throwIfNoEntry: false })?.isFile());
}
