import type { Command, VerbatimCommand } from './command.js';

/** Each is the name of a file beside this one, in the order of `--help`. */
export const COMMAND_NAMES = [
  'build',
  'convert',
  'view',
  'serve',
  'lint',
  'diff',
  'init',
  'install',
  'uninstall',
  'dist',
  'asciidoc',
  'asciidoctor',
  'xmlto',
  'shims',
  'completion',
];

export async function loadCommand(name: string): Promise<Command | VerbatimCommand> {
  return (await import(`./${name}.js`)).command;
}
