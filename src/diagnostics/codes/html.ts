import type { CodeTable } from '../code-table.js';

export const htmlCodes = {} as const satisfies CodeTable;
