import type { Options as Flag } from 'yargs';

export type Flags = Record<string, Flag>;

/** Flag values by long name. Operands are in `_`, and those after a `--` in `--`. */
export interface Arguments {
  _: string[];
  '--': string[];
  [flag: string]: unknown;
}

/** What each command's file exports as `command`. It sets `process.exitCode`, or throws. */
export interface Command {
  /** What follows the command's name in the usage line, such as `[SOURCE…]`. */
  operands: string;
  summary: string;
  flags: Flags;
  run(argv: Arguments): Promise<void>;
}

/** A command that stands in for another tool, and reads its arguments as that tool does. */
export interface VerbatimCommand extends Omit<Command, 'run'> {
  runVerbatim(args: string[]): Promise<void>;
}
