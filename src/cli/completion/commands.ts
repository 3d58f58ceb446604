import { FORMATS } from '../../page/settings.js';
import type { Flags } from '../command.js';
import { COMMAND_NAMES, loadCommand } from '../commands.js';

/** What can be offered for a value or an operand: a kind of thing, or a list of words. */
export type Offer = 'file' | 'folder' | 'page' | 'revision' | 'branch' | 'nothing' | readonly string[];

export interface FlagCompletion {
  /** With their hyphens. */
  spellings: string[];
  description: string;
  /** Absent when the flag takes no value. */
  value?: Offer;
}

export interface CommandCompletion {
  name: string;
  summary: string;
  flags: FlagCompletion[];
  operands: Offer;
}

const OPERANDS: Record<string, Offer> = {
  view: 'page',
  diff: 'revision',
  init: 'folder',
  shims: 'folder',
  completion: ['bash', 'zsh'],
};

/** For flags with no `choices`, by `COMMAND --flag` or by `--flag`. Any other value may be a file. */
const VALUES: Record<string, Offer> = {
  '--format': FORMATS,
  'dist --format': ['man', 'html'],
  'install --format': ['man', 'html'],
  'uninstall --format': ['man', 'html'],
  '--failure-level': ['info', 'warning', 'error', 'never'],
  '--branch': 'branch',
  '--out': 'folder',
  'convert --out': 'file',
  '--path': 'folder',
  '--prefix': 'folder',
  '--attribute': 'nothing',
  '--stringparam': 'nothing',
  '--link-macro': 'nothing',
  '--encoding': 'nothing',
  '--jobs': 'nothing',
  '--width': 'nothing',
  '--port': 'nothing',
  '--name': 'nothing',
  '--release': 'nothing',
};

/** From the tables that `--help` is made from, so that the two agree. */
export function describeCommands(): Promise<CommandCompletion[]> {
  return Promise.all(
    COMMAND_NAMES.map(async (name) => {
      const { summary, flags } = await loadCommand(name);
      const all: Flags = { ...flags, help: { type: 'boolean', describe: 'Show help' } };
      const shown = Object.entries(all).filter(([, flag]) => !flag.hidden);
      return {
        name,
        summary,
        operands: OPERANDS[name] ?? 'file',
        flags: shown.flatMap((entry) => describeFlag(name, ...entry)),
      };
    }),
  );
}

function describeFlag(command: string, name: string, flag: Flags[string]): FlagCompletion[] {
  const { alias = [], describe: description = '', type, choices } = flag;
  const spellings = [name, alias].flat().map((word) => (word.length === 1 ? `-${word}` : `--${word}`));
  const usual =
    VALUES[`${command} --${name}`] ?? VALUES[`--${name}`] ?? (name.endsWith('dir') ? 'folder' : 'file');
  const value = type === 'boolean' ? undefined : (choices?.map(String) ?? usual);
  const negation = description.includes(`--no-${name}`) ? [{ spellings: [`--no-${name}`], description }] : [];
  return [{ spellings, description, value }, ...negation];
}
