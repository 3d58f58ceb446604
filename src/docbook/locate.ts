import { basename, isAbsolute, resolve } from 'node:path';
import type { Position } from '../diagnostics/diagnostic.js';
import { DocumentFault } from '../diagnostics/failures.js';
import { isUrl } from '../source/containment.js';

export interface FoundFile {
  file: string;
  text: string;
}

/** Reads a file that is referred to at `from`; undefined where there is none. */
export type ReadText = (path: string, from: Position) => string | undefined;

/** The path that a URI reference names, or undefined if it is on another machine. */
export function pathOfReference(reference: string): string | undefined {
  const local = reference.replace(/^file:(\/\/(localhost)?)?(?=\/)/i, '');
  if (isUrl(local) || /^(\/\/|\\\\|urn:)/i.test(local)) return undefined;
  try {
    return decodeURIComponent(local).replaceAll('\0', '%00');
  } catch {
    return local;
  }
}

/** Seeks a file in each of `folders`, then along the search path, where xsltproc also tries its bare name. */
export function locate(
  reference: string,
  from: Position,
  folders: readonly string[],
  searchPath: readonly string[],
  read: ReadText,
): FoundFile | undefined {
  const path = pathOfReference(reference);
  if (path === undefined) {
    throw new DocumentFault('out-of-reach', from, `${reference} is a URL, and URLs are never fetched`);
  }
  const candidates = [
    ...(isAbsolute(path) ? [path] : [...folders, ...searchPath].map((folder) => resolve(folder, path))),
    ...searchPath.map((folder) => resolve(folder, basename(path))),
  ];
  for (const file of new Set(candidates)) {
    const text = read(file, from);
    if (text !== undefined) return { file, text };
  }
  return undefined;
}
