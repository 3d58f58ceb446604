import { relative } from 'node:path';

/** A path as a message shows it: from the working folder, unless that is the longer way. */
export function shownPath(path: string): string {
  const route = relative(process.cwd(), path) || '.';
  return route.length < path.length ? route : path;
}
