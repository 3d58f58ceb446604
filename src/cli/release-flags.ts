import { UsageError } from '../diagnostics/failures.js';
import type { Format } from '../page/settings.js';
import type { Flags } from './command.js';
import { BACKEND_FLAGS, BOOK_FLAG, MANUAL_FLAGS, PAGE_FLAGS, REPORT_FLAGS } from './shared-flags.js';

/** For the commands that ship a manual. */
export const RELEASE_FLAGS: Flags = {
  name: { type: 'string', describe: "The project's name (default: the package's)" },
  release: { type: 'string', describe: "Its version (default: the package's, else from git describe)" },
  ...BOOK_FLAG,
  ...BACKEND_FLAGS,
  ...MANUAL_FLAGS,
  ...PAGE_FLAGS,
  ...REPORT_FLAGS,
};

export function formatFlag(describe: string): Flags {
  return { format: { type: 'string', array: true, nargs: 1, alias: 'f', describe } };
}

export function shippedFormats(asked: Format[] | undefined, otherwise: Format[]): Format[] {
  if (asked?.includes('docbook')) throw new UsageError('only man and html can be shipped, not docbook');
  return [...new Set(asked ?? otherwise)];
}
