import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from '../../dist/src/index.js';

/** Builds a sandbox in this process: by default its `doc` folder into `out`. */
export function buildIn(box, options = {}) {
  return build({ cwd: box.dir, sources: ['doc'], out: 'out', ...options });
}

/** An output folder's files with their content, less the cache. */
export function treeOf(box, folder = 'out') {
  const names = existsSync(box.path(folder)) ? box.list(folder) : [];
  const outputs = names.filter((name) => !name.startsWith('.manwright'));
  return Object.fromEntries(
    outputs.map((name) => [name, readFileSync(box.path(`${folder}/${name}`), 'latin1')]),
  );
}

/** Diagnostics as `file:line code`. */
export function placesOf({ diagnostics }) {
  return diagnostics.map(({ file, line, code }) => `${basename(file)}:${line} ${code}`);
}
