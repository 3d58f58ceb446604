import { readFileSync } from 'node:fs';

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');

export const VERSION: string = JSON.parse(read('../../../package.json')).version;

/** Changes with the code too, so that a cache never outlives an install from git. */
export const BUILD_ID = `${VERSION}+${read('../../build-id')}`;
