import type { CodeTable } from '../code-table.js';

export const lintCodes = {} as const satisfies CodeTable;
