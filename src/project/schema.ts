import * as v from 'valibot';
import { FORMATS } from '../page/settings.js';

const described = <T extends v.GenericSchema>(schema: T, text: string) =>
  v.optional(v.pipe(schema, v.description<v.InferOutput<T>, string>(text)));

const text = v.pipe(v.string(), v.nonEmpty('must not be empty'));
const texts = v.array(text);
const scalar = v.union([v.string(), v.number(), v.boolean()]);

const pageEntries = {
  formats: described(v.array(v.picklist(FORMATS)), 'What to build. Default: man.'),
  attributes: described(
    v.record(v.string(), v.nullable(scalar)),
    'AsciiDoc attributes; false or null unsets one.',
  ),
  baseDir: described(text, "Asciidoctor's base folder. Default: each source's own."),
  doctype: described(
    v.picklist(['article', 'book', 'manpage']),
    'The doctype, where the title does not imply it.',
  ),
  requires: described(texts, 'Modules with Asciidoctor.js extensions.'),
  params: described(v.record(v.string(), scalar), 'Stylesheet parameters.'),
  layers: described(texts, 'XSL customization layers; a later one wins.'),
  compat: described(v.boolean(), 'The sources are written for asciidoc.py.'),
  conf: described(texts, 'asciidoc.conf files.'),
  preset: described(v.picklist(['git']), "The settings that a known project's pages expect."),
  linkMacros: described(
    v.array(v.pipe(v.string(), v.regex(/^\w[\w-]*$/, 'must be a macro name, without the colon'))),
    'More macros like linkgit: and man:.',
  ),
  searchPath: described(texts, "More folders in which DocBook's entities and XIncludes are sought."),
  backend: described(
    v.picklist(['docbook', 'direct']),
    "Our stylesheets, or Asciidoctor.js's own converters.",
  ),
  chunk: described(v.boolean(), 'Write books and articles as several HTML files.'),
  encoding: described(text, 'The encoding of files that are not UTF-8.'),
  unsafe: described(v.boolean(), 'Let documents read files outside the project.'),
};

export const overrideSchema = v.strictObject({
  files: v.pipe(texts, v.description('Globs for the sources that this applies to.')),
  ...pageEntries,
});

export const lintSchema = v.strictObject({
  rules: described(
    v.record(v.string(), v.picklist(['off', 'info', 'warning', 'error'])),
    "A severity, or off, by the rule's code.",
  ),
  externalPages: described(texts, "Globs for the names of pages that are another project's."),
});

const WHOLE = 'must be a whole number from 1';

export const configurationSchema = v.strictObject({
  $schema: v.optional(v.string()),
  sources: described(texts, 'Files, folders and globs to build.'),
  exclude: described(texts, 'Globs for files that are no sources.'),
  out: described(text, 'The output folder. Default: build/doc.'),
  ...pageEntries,
  overrides: described(v.array(overrideSchema), 'Options for some of the sources; a later entry wins.'),
  book: described(v.boolean(), 'Gather the man pages into one HTML manual.'),
  jobs: described(
    v.pipe(v.number(), v.integer(WHOLE), v.minValue(1, WHOLE)),
    'How many pages to convert at once.',
  ),
  force: described(v.boolean(), 'Rebuild pages that are up to date.'),
  failureLevel: described(
    v.picklist(['info', 'warning', 'error', 'never']),
    'The least severity that gives exit status 1. Default: error.',
  ),
  prepare: described(
    v.union([text, v.literal(false)]),
    'A shell command that generates includes before a build.',
  ),
  name: described(text, "The project's name. Default: the package's."),
  release: described(text, "The project's version. Default: the package's, else from git describe."),
  quiet: described(v.boolean(), 'Print only what makes the command fail.'),
  verbose: described(v.boolean(), 'Also print notes, and each file that is written.'),
  watch: described(v.boolean(), 'Make build keep running, and rebuild on changes.'),
  lint: described(lintSchema, 'Settings of manwright lint.'),
});
