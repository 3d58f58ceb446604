import yargs, { type Argv } from 'yargs';
import { VERSION } from '../page/version.js';
import type { Command, VerbatimCommand } from './command.js';
import { COMMAND_NAMES, loadCommand } from './commands.js';

/** Whether a flag is a string or a boolean is plain from its description. */
function plainParser(): Argv {
  // @types/yargs lacks this method.
  const parser = yargs([]) as Argv & { usageConfiguration(configuration: object): Argv };
  return parser
    .usageConfiguration({ 'hide-types': true })
    .detectLocale(false)
    .alias('help', 'h')
    .wrap(Math.min(process.stdout.columns || 100, 110));
}

/** The whole command line as yargs sees it, for help. */
export async function describeProgram(): Promise<Argv> {
  const program = plainParser().scriptName('manwright').version(VERSION);
  for (const name of COMMAND_NAMES) {
    const { summary, flags } = await loadCommand(name);
    program.command(name, summary, flags);
  }
  return program
    .usage('Usage: manwright COMMAND [options]\n\nTurns AsciiDoc and DocBook into man pages and HTML.')
    .epilogue("'manwright COMMAND --help' lists a command's options; 'man manwright' has the manual.");
}

/** `invocation` is what the user types to run it, such as `manwright build`. */
export function commandHelp(invocation: string, command: Command | VerbatimCommand): Promise<string> {
  return plainParser()
    .version(false)
    .usage(`Usage: ${invocation} [options] ${command.operands}\n\n${command.summary}.`)
    .options(command.flags)
    .getHelp();
}
