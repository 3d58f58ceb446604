// The part of their command lines that asciidoc and asciidoctor share.
import { UsageError } from '../diagnostics/failures.js';
import type { Configuration } from '../project/options.js';
import type { Output } from '../stand-ins/convert-asciidoc.js';
import type { Arguments, Flags } from './command.js';
import { PAGE_FLAGS, projectRequest } from './shared-flags.js';
import { MANY, ONE } from './stand-in.js';

const SHARED_WITH_BUILD = ['attribute', 'doctype', 'base-dir', 'link-macro', 'preset'];

export const ASCIIDOC_FLAGS: Flags = {
  backend: {
    ...ONE,
    alias: 'b',
    describe: 'docbook, docbook45, docbook5, html, xhtml11, xhtml5, html5 or manpage',
  },
  ...Object.fromEntries(Object.entries(PAGE_FLAGS).filter(([name]) => SHARED_WITH_BUILD.includes(name))),
  'out-file': { ...ONE, alias: 'o', describe: 'The output file, or - for standard output' },
  'destination-dir': { ...ONE, alias: 'D', describe: "The output folder (default: the source's)" },
  'conf-file': { ...MANY, alias: 'f', describe: 'Read an asciidoc.conf' },
  'load-path': { ...MANY, alias: 'I', describe: 'Seek extensions in this folder' },
  require: { ...MANY, alias: 'r', describe: 'Load an extension' },
  'no-header-footer': { type: 'boolean', alias: 's', describe: "Write only the document's content" },
  'section-numbers': { type: 'boolean', alias: 'n', describe: 'Number the sections' },
  safe: { type: 'boolean', describe: 'Keep documents within the project, as is the default' },
  verbose: { type: 'boolean', alias: 'v', describe: 'Also print notes' },
};

const OUTPUTS = new Map<string, Output>([
  ['docbook45', 'docbook4'],
  ['docbook5', 'docbook5'],
  ['manpage', 'man'],
  ...['html4', 'html5', 'xhtml', 'xhtml5', 'xhtml11'].map((name) => [name, 'html'] as const),
]);

/** The two tools differ in what `docbook` and `html` are short for. */
export function chooseBackend(
  argv: Arguments,
  aliases: Record<'docbook' | 'html', string>,
): [name: string, Output] {
  const given = (argv.backend as string | undefined) ?? 'html';
  const name = given === 'docbook' || given === 'html' ? aliases[given] : given;
  const output = OUTPUTS.get(name);
  if (!output) {
    throw new UsageError(
      `the backend '${name}' needs the real tool; here are ${ASCIIDOC_FLAGS.backend?.describe}`,
    );
  }
  return [name, output];
}

export function asciiDocOptions(argv: Arguments, backend: string): Configuration {
  const { options } = projectRequest(argv, { backend: undefined, requires: undefined });
  const attributes = {
    ...(backend.startsWith('xhtml') && { htmlsyntax: 'xml' }),
    ...(argv['section-numbers'] === true && { sectnums: '' }),
    ...options.attributes,
  };
  return {
    ...options,
    attributes,
    doctype: backend === 'manpage' ? 'manpage' : options.doctype,
    unsafe: !argv.safe && options.unsafe,
  };
}
