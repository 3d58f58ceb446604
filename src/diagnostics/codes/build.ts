import type { CodeTable } from '../code-table.js';

export const buildCodes = {
  'not-a-page': {
    severity: 'error',
    explanation:
      'A man page was asked for, but the source has neither a title of the form `name(1)` nor a `refentry`.',
  },
  'output-clash': {
    severity: 'error',
    explanation: 'Two pages claim the same output file. Neither is written until one is renamed.',
  },
  'write-failed': {
    severity: 'error',
    explanation: 'An output could not be written or removed. The earlier file is intact.',
  },
  'internal-error': {
    severity: 'error',
    explanation: 'manwright or an extension failed on this source. Please report it, with the source.',
  },
} as const satisfies CodeTable;
