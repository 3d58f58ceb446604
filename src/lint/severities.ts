import { catalogue, isDiagnosticCode } from '../diagnostics/catalogue.js';
import type { Diagnostic, Severity } from '../diagnostics/diagnostic.js';
import { UsageError } from '../diagnostics/failures.js';
import { nearest } from '../diagnostics/nearest.js';

export type RuleLevels = Record<string, Severity | 'off'>;

/** Rules for what some authors do on purpose. */
export const DEFAULT_LEVELS: RuleLevels = { 'ascii-quotes': 'off' };

export function checkRuleNames(levels: RuleLevels): void {
  const unknown = Object.keys(levels).find((code) => !isDiagnosticCode(code));
  if (unknown === undefined) return;
  throw new UsageError(
    `unknown rule '${unknown}'; did you mean '${nearest(unknown, Object.keys(catalogue))}'?`,
  );
}

export function withLevels(findings: readonly Diagnostic[], levels: RuleLevels): Diagnostic[] {
  return findings.flatMap((finding) => {
    const severity = levels[finding.code] ?? finding.severity;
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
}
