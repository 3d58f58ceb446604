import { delimiter } from 'node:path';
import { UsageError } from '../diagnostics/failures.js';
import { FORMATS, type Format } from '../page/settings.js';
import type { Configuration, FailureLevel } from '../project/options.js';
import type { ProjectRequest } from '../project/project.js';
import type { Arguments, Flags } from './command.js';

const one = { type: 'string', requiresArg: true } as const;
const many = { type: 'string', array: true, nargs: 1 } as const;

/** How sources are read and rendered. */
export const PAGE_FLAGS: Flags = {
  attribute: {
    ...many,
    alias: 'a',
    describe: 'Set an AsciiDoc attribute, NAME[=VALUE], or unset one, NAME!',
  },
  'base-dir': { ...one, alias: 'B', describe: "Asciidoctor's base folder" },
  doctype: { ...one, alias: 'd', choices: ['article', 'book', 'manpage'], describe: 'The doctype' },
  require: { ...many, alias: 'r', describe: 'Load a module with Asciidoctor.js extensions' },
  stringparam: { ...many, alias: 'p', describe: 'Set a stylesheet parameter, NAME=VALUE' },
  layer: { ...many, alias: 'm', describe: 'Add an XSL customization layer' },
  compat: { type: 'boolean', describe: 'Read sources written for asciidoc.py' },
  conf: { ...many, describe: 'Read an asciidoc.conf' },
  preset: { ...one, choices: ['git'], describe: "Use the settings that a known project's pages expect" },
  'link-macro': { ...many, describe: 'Add a NAME:page[section] macro' },
  path: { ...many, describe: 'Also seek DocBook entities and XIncludes in this folder' },
  encoding: { ...one, describe: 'The encoding of files that are not UTF-8' },
  unsafe: { type: 'boolean', describe: 'Let documents read files outside the project' },
  config: { ...one, describe: 'Read this configuration file; --no-config reads none' },
};

export const BACKEND_FLAGS: Flags = {
  backend: {
    ...one,
    choices: ['docbook', 'direct'],
    describe: "Our stylesheets, or Asciidoctor.js's converters",
  },
  chunk: { type: 'boolean', describe: 'Write books and articles as several HTML files' },
};

/** For commands that work on a whole manual. */
export const MANUAL_FLAGS: Flags = {
  exclude: { ...many, describe: 'Pass over files that match this glob' },
  jobs: { ...one, alias: 'j', describe: 'Convert this many pages at once' },
  prepare: { ...one, describe: 'Run this command first; --no-prepare runs none' },
};

export const REPORT_FLAGS: Flags = {
  'failure-level': { ...one, describe: 'Fail from this severity: info, warning, error or never' },
  quiet: { type: 'boolean', alias: 'q', describe: 'Print only what makes the command fail' },
  verbose: { type: 'boolean', alias: 'v', describe: 'Also print notes, and each file that is written' },
};

export const FORMAT_FLAG: Flags = {
  format: { ...many, alias: 'f', describe: 'What to make: man (default), html, docbook' },
};

export const BOOK_FLAG: Flags = {
  book: { type: 'boolean', describe: 'Gather the man pages into one HTML manual' },
};

export const OUT_FLAG: Flags = {
  out: { ...one, alias: 'o', describe: 'The output folder (default: build/doc)' },
};

/** The project that the shared flags describe. `more` adds to their options, or replaces some. */
export function projectRequest(argv: Arguments, more: Configuration = {}): ProjectRequest {
  const flag = <T>(name: string): T | undefined => argv[name] as T | undefined;
  const list = (name: string): string[] | undefined => flag<string[]>(name);
  const options: Configuration = {
    formats: 'formats' in more ? undefined : list('format')?.flatMap(parseFormats),
    out: flag('out'),
    attributes: Object.fromEntries(list('attribute')?.map(parseAttribute) ?? []),
    baseDir: flag('base-dir'),
    doctype: flag('doctype'),
    requires: list('require'),
    params: Object.fromEntries(list('stringparam')?.map(parseParameter) ?? []),
    layers: list('layer'),
    compat: flag('compat'),
    conf: list('conf'),
    preset: flag('preset'),
    linkMacros: list('link-macro')?.map(parseMacroName),
    searchPath: list('path')?.flatMap((folders) => folders.split(delimiter)),
    encoding: flag('encoding'),
    unsafe: flag('unsafe'),
    backend: flag('backend'),
    chunk: flag('chunk'),
    book: flag('book'),
    exclude: list('exclude'),
    jobs: parseJobs(flag('jobs')),
    prepare: flag('prepare'),
    force: flag('force'),
    watch: flag('watch'),
    failureLevel: parseFailureLevel(flag('failure-level')),
    quiet: flag('quiet'),
    verbose: flag('verbose'),
  };
  return { options: { ...options, ...more }, config: flag('config') };
}

function parseFormats(value: string): Format[] {
  return value.split(',').map((name) => {
    const format = FORMATS.find((known) => known === name.trim());
    if (!format) throw new UsageError(`unknown format '${name}'; there are ${FORMATS.join(', ')}`);
    return format;
  });
}

/** `NAME`, `NAME=VALUE`, and `NAME!` or `!NAME` for null. */
export function parseAttribute(entry: string): [string, string | null] {
  const [, name = '', value = ''] = /^([^=]*)(?:=(.*))?$/s.exec(entry) ?? [];
  const bare = name.trim().replace(/^!|!$/g, '');
  if (!bare) throw new UsageError(`-a takes NAME or NAME=VALUE, not '${entry}'`);
  return [bare, bare === name.trim() ? value : null];
}

export function parseParameter(entry: string): [string, string] {
  const [, name, value = ''] = /^([^=\s]+)=(.*)$/s.exec(entry) ?? [];
  if (!name) throw new UsageError(`a stylesheet parameter is NAME=VALUE, not '${entry}'`);
  return [name, value];
}

function parseMacroName(name: string): string {
  if (!/^\w[\w-]*:?$/.test(name))
    throw new UsageError(`--link-macro takes a name such as linkfrob, not '${name}'`);
  return name.replace(/:$/, '');
}

function parseJobs(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value)) throw new UsageError(`-j takes a whole number from 1, not '${value}'`);
  return Number(value);
}

/** With Asciidoctor's spellings. */
const FAILURE_LEVELS = new Map<string, FailureLevel>([
  ['info', 'info'],
  ['warn', 'warning'],
  ['warning', 'warning'],
  ['error', 'error'],
  ['fatal', 'never'],
  ['never', 'never'],
]);

export function parseFailureLevel(value: string | undefined): FailureLevel | undefined {
  const level = value === undefined ? undefined : FAILURE_LEVELS.get(value.toLowerCase());
  if (value !== undefined && !level) {
    throw new UsageError(`--failure-level takes info, warning, error or never, not '${value}'`);
  }
  return level;
}
