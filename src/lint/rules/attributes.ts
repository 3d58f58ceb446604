import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../source-text.js';

/**
 * Whether a finding of an undefined attribute is about another language's braces, as in `HEAD@{1}`,
 * `${HOME}`, `\e{red}` or `x{3}`. Those are printed as they stand, which is what the author wants.
 */
export function isForeignBraces(finding: Diagnostic, source: SourceText): boolean {
  const braces = finding.code === 'undefined-attribute' && /\{[\w-]+\}/.exec(finding.message)?.[0];
  if (!braces) return false;
  if (/^\{\d+\}$/.test(braces)) return true;
  const leads = source.lineAt(finding).toLowerCase().split(braces.toLowerCase()).slice(0, -1);
  return leads.length > 0 && leads.every((lead) => /(?:[$@%^]|\\\w*|\{caret\})$/.test(lead.slice(-40)));
}
