import type { CodeTable } from '../code-table.js';

export const docbookCodes = {} as const satisfies CodeTable;
