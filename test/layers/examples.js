import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/sandbox.js';

export const textOf = (page) => readFileSync(join(ROOT, `Documentation/manwright-${page}.adoc`), 'utf8');

/** The listings that have a file's name for their title. */
export const filesIn = (page) =>
  Object.fromEntries(
    [...textOf(page).matchAll(/^\.(\S+)\n----\n(.*?)^----$/gms)].map((match) => match.slice(1)),
  );
