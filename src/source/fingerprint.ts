import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from './limits.js';

/** A hash of a file's content, or null where no file could be read. */
export type Fingerprint = string | null;

export function fingerprintOf(content: string | Buffer): string {
  return hash('sha1', content, 'base64url');
}

export function fingerprintOfFile(path: string): Fingerprint {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= LIMITS.fileBytes ? fingerprintOf(readFileSync(path)) : null;
  } catch {
    return null;
  }
}
