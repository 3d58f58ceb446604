import { resolve } from 'node:path';
import { UsageError } from '../diagnostics/failures.js';
import { quoted, TOOLS, writeShims } from '../stand-ins/shims.js';
import type { Command } from './command.js';
import { print } from './terminal.js';

export const command: Command = {
  operands: 'DIR [TOOL…]',
  summary: 'Write executables named asciidoc, asciidoctor and xmlto',
  flags: {
    unsafe: { type: 'boolean', describe: 'Have the shims pass --unsafe' },
    quiet: { type: 'boolean', alias: 'q', describe: 'Have the shims pass --quiet' },
  },
  async run(argv) {
    const [folder, ...chosen] = [...argv._, ...argv['--']];
    if (!folder) throw new UsageError('shims takes the folder to write them to');
    const unknown = chosen.find((tool) => !TOOLS.includes(tool));
    if (unknown) throw new UsageError(`there is no stand-in for '${unknown}', only for ${TOOLS.join(', ')}`);
    const tools = chosen.length > 0 ? chosen : TOOLS;
    const flags = ['unsafe', 'quiet'].filter((name) => argv[name]).map((name) => `--${name}`);
    writeShims(folder, tools, flags);
    print(`Wrote ${tools.join(', ')}. To use them: PATH=${quoted(resolve(folder))}:"$PATH" make`);
  },
};
