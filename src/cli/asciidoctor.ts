import { delimiter, dirname, relative, resolve } from 'node:path';
import { UsageError } from '../diagnostics/failures.js';
import { mergeOptions } from '../project/options.js';
import { isWithin } from '../source/containment.js';
import { convertAsciiDoc } from '../stand-ins/convert-asciidoc.js';
import { asciidoctorStyling } from '../stand-ins/html-styles.js';
import { STANDARD_STREAM } from '../stand-ins/product.js';
import { findLibraries } from '../stand-ins/required-libraries.js';
import { ASCIIDOC_FLAGS, asciiDocOptions, chooseBackend } from './asciidoc-flags.js';
import type { Arguments } from './command.js';
import { deliver, ignoredOptions, MANY, ONE, printVersion, sourceOf, standIn } from './stand-in.js';

const VERSION_LINE = 'Asciidoctor 2.0.18';
const NO_EFFECT = { type: 'boolean', describe: 'Has no effect' } as const;

export const command = standIn({
  name: 'asciidoctor',
  versionLine: VERSION_LINE,
  operands: 'FILE…',
  summary: 'Stand in for Ruby Asciidoctor',
  flags: {
    ...ASCIIDOC_FLAGS,
    version: { type: 'boolean', alias: 'V', describe: 'Print a version line in the form of the real tool' },
    embedded: { type: 'boolean', alias: 'e', describe: 'The same as -s' },
    'source-dir': { ...ONE, alias: 'R', describe: 'Repeat the folders below this one in that of -D' },
    'safe-mode': {
      ...ONE,
      alias: 'S',
      choices: ['unsafe', 'safe', 'server', 'secure'],
      describe: 'unsafe is the same as --unsafe',
    },
    'template-dir': { ...MANY, alias: 'T', describe: 'Has no effect' },
    'template-engine': { ...ONE, alias: 'E', describe: 'Has no effect' },
    eruby: { ...ONE, describe: 'Has no effect' },
    trace: NO_EFFECT,
    warnings: { ...NO_EFFECT, alias: 'w' },
    timings: { ...NO_EFFECT, alias: 't' },
  },
  async run(argv) {
    if (argv._.length === 0 && argv.verbose) return printVersion(VERSION_LINE);
    const operands = await expandGlobs(argv._);
    if (operands.length === 0) throw new UsageError('asciidoctor takes files, or - for standard input');
    if (operands.length > 1 && (argv['out-file'] ?? STANDARD_STREAM) !== STANDARD_STREAM) {
      throw new UsageError('-o names the output of one file; use -D for several');
    }
    const list = (name: string): string[] => (argv[name] as string[] | undefined) ?? [];
    const [backend, output] = chooseBackend(argv, { docbook: 'docbook5', html: 'html5' });
    const loadPath = list('load-path').flatMap((folders) => folders.split(delimiter));
    const libraries = findLibraries(
      list('require').flatMap((names) => names.split(',')),
      loadPath,
    );
    const given = asciiDocOptions(argv, backend);
    const options = mergeOptions(libraries.options, given, {
      conf: list('conf-file'),
      unsafe: argv['safe-mode'] ? argv['safe-mode'] === 'unsafe' : undefined,
    });
    const remarks = [...libraries.diagnostics, ...ignoredOptions(argv, ['template-dir'])];
    for (const operand of operands) {
      const product = await convertAsciiDoc({
        source: await sourceOf(operand),
        output,
        options,
        styling: asciidoctorStyling(given.attributes),
        embedded: Boolean(argv['no-header-footer'] || argv.embedded),
        place: (name) => placeOf(name, operand, argv),
      });
      deliver(product, options, remarks.splice(0));
    }
  },
});

/** Asciidoctor expands them itself, so Makefiles and scripts quote them. */
async function expandGlobs(operands: string[]): Promise<string[]> {
  if (!operands.some((operand) => /[*?{]/.test(operand))) return operands;
  const { globSync } = await import('tinyglobby');
  return operands.flatMap((operand) => {
    const matches = /[*?{]/.test(operand) ? globSync(operand, { absolute: true }).sort() : [];
    return matches.length > 0 ? matches : operand;
  });
}

function placeOf(name: string, operand: string, argv: Arguments): string {
  const flag = (key: string): string | undefined => argv[key] as string | undefined;
  const [target, folder, sources] = [flag('out-file'), flag('destination-dir'), flag('source-dir')];
  if ((target ?? operand) === STANDARD_STREAM) return STANDARD_STREAM;
  const home = resolve(dirname(operand));
  if (!target && !folder) return resolve(home, name);
  const below = folder && sources && isWithin(resolve(sources), home) ? relative(sources, home) : '';
  return resolve(flag('base-dir') ?? '.', folder ?? '.', below, target ?? name);
}
