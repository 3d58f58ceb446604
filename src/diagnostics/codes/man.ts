import type { CodeTable } from '../code-table.js';

export const manCodes = {} as const satisfies CodeTable;
