import { parseArgs } from 'node:util';
import { UsageError } from '../diagnostics/failures.js';
import type { Arguments, Flags } from './command.js';

/**
 * Reads a command's flags as getopt_long does, so that `-aname=value` and `-U3` work as in the
 * tools that we replace. yargs, which reads those otherwise and takes longer to load than an
 * unchanged manual takes to check, is kept for help.
 */
export async function parseArguments(args: string[], flags: Flags): Promise<Arguments> {
  const longNames = new Map<string, string>();
  const options: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [name, flag] of Object.entries(flags)) {
    const aliases = [flag.alias ?? []].flat();
    const short = aliases.find((alias) => alias.length === 1);
    for (const spelling of [name, ...aliases]) {
      longNames.set(spelling, name);
      options[spelling] = { type: flag.type === 'boolean' ? 'boolean' : 'string', ...(short && { short }) };
    }
  }

  const argv: Arguments = { _: [], '--': [] };
  let operands = argv._;
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator') operands = argv['--'];
    else if (token.kind === 'positional') operands.push(token.value);
    else {
      const negated = !longNames.has(token.name) && token.name.startsWith('no-');
      const name = longNames.get(negated ? token.name.slice(3) : token.name);
      const flag = name === undefined ? undefined : flags[name];
      if (name === undefined || !flag) throw await unknownFlag(token.rawName, Object.keys(flags));
      if (negated && !canBeNegated(name, flag)) throw await unknownFlag(token.rawName, [name]);
      const value = negated ? false : flagValue(token.rawName, token.value, flag);
      argv[name] = flag.array ? [...((argv[name] as unknown[]) ?? []), value] : value;
    }
  }
  return argv;
}

function canBeNegated(name: string, flag: Flags[string]): boolean {
  return flag.type === 'boolean' || Boolean(flag.describe?.includes(`--no-${name}`));
}

function flagValue(spelling: string, value: string | undefined, flag: Flags[string]): string | boolean {
  // A boolean with choices may stand alone or take one, as in `--color` and `--color=never`.
  if (flag.type === 'boolean' && (value === undefined || !flag.choices)) {
    if (value !== undefined) throw new UsageError(`${spelling} takes no value`);
    return true;
  }
  if (value === undefined) throw new UsageError(`${spelling} needs a value`);
  if (flag.choices && !flag.choices.includes(value)) {
    throw new UsageError(`${spelling} takes ${flag.choices.join(', ')}; not '${value}'`);
  }
  return value;
}

async function unknownFlag(spelling: string, known: string[]): Promise<UsageError> {
  const { nearest } = await import('../diagnostics/nearest.js');
  const hint = spelling.startsWith('--') && nearest(spelling.slice(2), known);
  return new UsageError(`unknown option ${spelling}${hint ? `; did you mean --${hint}?` : ''}`);
}
