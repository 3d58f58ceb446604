import { readFileSync, statSync } from 'node:fs';
import { decodeText } from './decode.js';
import { LIMITS } from './limits.js';

/** A file's text, for a look ahead of its conversion. That will say what is wrong with it, so this says nothing. */
export function peekAt(file: string, encoding?: string): string | undefined {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > LIMITS.fileBytes) return undefined;
    return decodeText(readFileSync(file), { file, encoding, report: () => {} });
  } catch {
    return undefined;
  }
}
