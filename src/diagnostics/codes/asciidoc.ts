import type { CodeTable } from '../code-table.js';

export const asciidocCodes = {} as const satisfies CodeTable;
