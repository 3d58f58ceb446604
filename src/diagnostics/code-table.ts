import type { Severity } from './diagnostic.js';

/** An error means that content would be lost, so the page is not written. */
export type CodeTable = Record<
  string,
  {
    severity: Severity;
    /** AsciiDoc: what it means and what to do. It is the code's entry in manwright-diagnostics(7). */
    explanation: string;
  }
>;
