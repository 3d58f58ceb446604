import { relative } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { slashed } from '../project/glob-match.js';
import { repositoryOf } from '../project/repository.js';
import { formatDiagnostic } from './terminal.js';

/** Each gives the lines that `manwright lint` prints for its findings. */
export const LINT_FORMATS = {
  text(findings: Diagnostic[]): string[] {
    const colour = Boolean(process.stdout.isTTY && process.stdout.hasColors());
    return findings.map((finding) => formatDiagnostic(finding, colour));
  },

  json(findings: Diagnostic[]): string[] {
    const entries = findings.map(({ file, line, column, severity, code, message }) => {
      return { file: pathFrom(process.cwd(), file), line, column, severity, code, message };
    });
    return [JSON.stringify(entries, null, 2)];
  },

  /** GitHub wants paths from the top of the repository, wherever the step runs. */
  github(findings: Diagnostic[]): string[] {
    const top = repositoryOf(process.cwd()) ?? process.cwd();
    return findings.map(({ file, line, column, severity, code, message }) => {
      const properties = Object.entries({ file: pathFrom(top, file), line, col: column, title: code })
        .filter(([, value]) => value)
        .map(([name, value]) => `${name}=${percentEncoded(String(value), /[%:,\p{Cc}]/gu)}`);
      const command = severity === 'info' ? 'notice' : severity;
      return `::${command} ${properties.join(',')}::${percentEncoded(message, /[%\p{Cc}]/gu)}`;
    });
  },
};

function pathFrom(folder: string, file: string): string {
  return file && slashed(relative(folder, file));
}

function percentEncoded(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
