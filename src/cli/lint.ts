import { reaches } from '../diagnostics/diagnostic.js';
import { UsageError } from '../diagnostics/failures.js';
import type { RuleLevels } from '../lint/severities.js';
import { passes } from '../project/options.js';
import { prepare } from '../project/prepare.js';
import { loadProject } from '../project/project.js';
import type { Command } from './command.js';
import { LINT_FORMATS } from './lint-formats.js';
import { progressLine } from './progress.js';
import { MANUAL_FLAGS, PAGE_FLAGS, projectRequest, REPORT_FLAGS } from './shared-flags.js';
import { plural, print } from './terminal.js';

const many = { type: 'string', array: true, nargs: 1 } as const;
const { jobs: _jobs, ...SOURCE_FLAGS } = MANUAL_FLAGS;
const { verbose: _verbose, ...LEVEL_FLAGS } = REPORT_FLAGS;

export const command: Command = {
  operands: '[SOURCE…]',
  summary: 'Check a manual for broken references and leaked markup',
  flags: {
    format: {
      type: 'string',
      requiresArg: true,
      alias: 'f',
      choices: Object.keys(LINT_FORMATS),
      describe: 'How to print the findings (default: text)',
    },
    rule: { ...many, describe: "Set a rule's level, CODE=off, info, warning or error" },
    'external-page': { ...many, describe: "Take pages that match this glob as another project's" },
    articles: { type: 'boolean', describe: 'Also check the articles and books in a folder' },
    ...SOURCE_FLAGS,
    ...PAGE_FLAGS,
    ...LEVEL_FLAGS,
  },
  async run(argv) {
    const format = (argv.format ?? 'text') as keyof typeof LINT_FORMATS;
    const project = await loadProject(
      projectRequest(argv, {
        sources: [...argv._, ...argv['--']],
        formats: argv.articles ? ['man', 'html'] : undefined,
        lint: {
          rules: Object.fromEntries((argv.rule as string[] | undefined)?.map(parseRule) ?? []),
          externalPages: argv['external-page'] as string[] | undefined,
        },
      }),
    );
    await prepare(project);
    const { lintProject } = await import('../lint/lint.js');
    const { quiet } = project.options;
    const progress = progressLine(quiet);
    const { findings, sources } = await lintProject(project, progress.update).finally(progress.clear);

    // The configuration's level is for builds, which a warning should not stop.
    const failureLevel = project.given.failureLevel ?? 'warning';
    const failing = failureLevel === 'never' ? 'error' : failureLevel;
    const shown = quiet ? findings.filter((finding) => reaches([finding], failing)) : findings;
    for (const line of LINT_FORMATS[format](shown)) print(line);
    if (format !== 'json' && !quiet) {
      const count = findings.length > 0 ? plural(findings.length, 'finding') : 'no findings';
      print(`${plural(sources, 'source')} checked, ${count}`);
    }
    if (!passes(findings, { failureLevel })) process.exitCode = 1;
  },
};

function parseRule(entry: string): [string, RuleLevels[string]] {
  const [, code, level] = /^([^=]+)=(off|info|warning|error)$/.exec(entry) ?? [];
  if (!code) throw new UsageError(`--rule takes CODE=off, info, warning or error, not '${entry}'`);
  return [code, level as RuleLevels[string]];
}
