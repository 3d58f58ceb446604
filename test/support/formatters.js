// What a reader sees of a man page under the real groff and mandoc. Tests that use this pass `needs('groff',
// 'mandoc')`. It runs them synchronously, which costs half the time of execa for so small a job.
import { spawnSync } from 'node:child_process';

const STRUCK = /(?:.[\b])*./gu;
const MARKS = { bold: ['«', '»'], italic: ['‹', '›'], both: ['«‹', '›»'], plain: ['', ''] };

function run(program, args, input) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const { stdout, stderr, error } = spawnSync(program, args, {
    input,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { stdout, stderr };
}

/** `width` is the terminal's. The result has `text`, `marked` (as «bold» and ‹italic›) and `warnings`. */
export function groff(roff, { width = 80, options = [] } = {}) {
  const length = [`-rLL=${width - 2}n`, `-rLT=${width - 2}n`];
  const { stdout, stderr } = run(
    'groff',
    ['-t', '-man', '-Tutf8', '-P-c', '-ww', ...length, ...options],
    roff,
  );
  return shown(stdout, stderr);
}

/** From 1.23 on, groff leaves a space inside the left rule of a table, and so wraps cells elsewhere. */
export function groffPadsBoxes() {
  return !/version 1\.2[0-2]\./.test(run('groff', ['--version']).stdout);
}

/** As `groff`. The warnings are those of `mandoc -Tlint` at `level`. */
export function mandoc(roff, { width = 80, level = 'warning' } = {}) {
  const { stdout, stderr } = run('mandoc', ['-Tutf8', `-Owidth=${width - 2}`, `-W${level}`], roff);
  return shown(stdout, stderr);
}

/** The lines of a formatted page between its header and its footer. */
export function bodyOf(text) {
  return text
    .trim()
    .split('\n')
    .slice(1, -1)
    .join('\n')
    .replace(/^\n+|\n+$/g, '');
}

function shown(overstruck, messages) {
  const lines = overstruck.replaceAll('\u00a0', ' ').split('\n');
  return {
    text: lines.map((line) => line.replace(/.[\b]/gu, '').trimEnd()).join('\n'),
    marked: lines.map((line) => markFonts(line).trimEnd()).join('\n'),
    warnings: messages.split('\n').filter(Boolean),
  };
}

/** A space has no font on a terminal, so it belongs to a run only if that goes on after it. */
function markFonts(line) {
  let marked = '';
  let spaces = '';
  let font = 'plain';
  for (const cell of line.match(STRUCK) ?? []) {
    const strikes = cell.split('\x08');
    const character = strikes.at(-1);
    if (character === ' ') {
      spaces += character;
      continue;
    }
    const next = fontOf(strikes, font);
    marked += next === font ? spaces : MARKS[font][1] + spaces + MARKS[next][0];
    marked += character;
    [spaces, font] = ['', next];
  }
  return marked + MARKS[font][1];
}

/** Bold is struck twice and italic over an underscore, so an underscore struck twice may be either. */
function fontOf(strikes, previous) {
  if (strikes.length === 1) return 'plain';
  if (strikes.length > 2) return 'both';
  if (strikes[0] !== '_') return strikes[0] === strikes[1] ? 'bold' : 'plain';
  return strikes[1] === '_' && previous !== 'italic' ? 'bold' : 'italic';
}
