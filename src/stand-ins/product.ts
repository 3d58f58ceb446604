import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { UsageError } from '../diagnostics/failures.js';
import type { OutputFile } from '../page/conversion.js';

/** The path of the input and the output that stands for standard input and output. */
export const STANDARD_STREAM = '-';

/** What a stand-in made of one source. Nothing has been written yet. */
export interface Product {
  /** Paths are absolute, or `STANDARD_STREAM`. The file that make waits for comes last. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
}

export function refuseToOverwrite(files: readonly OutputFile[], inputs: readonly string[]): void {
  const clash = files.find(({ path }) => inputs.includes(path));
  if (clash) throw new UsageError(`${clash.path} is one of the sources, and is not overwritten`);
}
