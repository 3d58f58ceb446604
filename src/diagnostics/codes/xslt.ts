import type { CodeTable } from '../code-table.js';

export const xsltCodes = {
  'unhandled-element': {
    severity: 'warning',
    explanation: 'The stylesheet has no template for an element. Its text is kept; a layer can style it.',
  },
  'stylesheet-message': {
    severity: 'warning',
    explanation: 'A layer wrote this with `xsl:message`.',
  },
  'stylesheet-error': {
    severity: 'error',
    explanation: 'A stylesheet or layer failed while it ran.',
  },
} as const satisfies CodeTable;
