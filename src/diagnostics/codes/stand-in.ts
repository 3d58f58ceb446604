import type { CodeTable } from '../code-table.js';

export const standInCodes = {} as const satisfies CodeTable;
