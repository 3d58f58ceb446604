import type { DiagnosticCode } from './catalogue.js';
import { type Diagnostic, diagnostic, type Position } from './diagnostic.js';

/** Thrown to give up on one source. It becomes a diagnostic, and the other sources go on. */
export class DocumentFault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: DiagnosticCode, at: Position, message: string) {
    super(message);
    this.name = 'DocumentFault';
    this.diagnostic = diagnostic(code, at, message);
  }
}

/** A wrong command line or configuration: exit status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** A command could not do its job, for a reason that the message gives in full: exit status 1. */
export class CommandFailure extends Error {
  override name = 'CommandFailure';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of a system error. */
export function errnoOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
