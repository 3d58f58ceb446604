import type { PageChange } from '../diff/compare/changes.js';
import type { Strictness } from '../diff/request.js';
import { patchLines } from '../diff/show/patch.js';
import { nameOnly, nameStatus, numStat, shortStat, statLines } from '../diff/show/summaries.js';
import type { WordDiffMode } from '../diff/show/word-diff.js';
import { tryGit } from '../git/git.js';
import type { Arguments } from './command.js';
import { showInPager } from './pager.js';

/** Prints the changes as the flags ask, with git's choice of colour and pager. */
export async function printChanges(
  changes: readonly PageChange[],
  argv: Arguments,
  strictness: Strictness,
): Promise<void> {
  if (changes.length === 0) return;
  const mode = argv['color-words'] ? 'color' : argv['word-diff'];
  const wordDiff = mode === true ? 'plain' : ((mode || 'none') as WordDiffMode);
  const style = { colour: await wantsColour(argv.color ?? (wordDiff === 'color' || 'auto')), strictness };
  const parts: string[][] = [];
  if (argv['name-only']) parts.push(changes.map(nameOnly));
  else if (argv['name-status']) parts.push(changes.map(nameStatus));
  else {
    // With a report, the terminal gets only its summary.
    const wantsStat = argv.stat || (argv.report && !argv.numstat && !argv.shortstat && !argv.patch);
    if (argv.numstat) parts.push(changes.map(numStat));
    if (wantsStat) parts.push(statLines(changes, process.stdout.columns || 80, style));
    if (wantsStat || argv.shortstat) parts.push([shortStat(changes)]);
    if (parts.length === 0 || argv.patch) {
      if (parts.length > 0) parts.push(['']);
      // Colour alone cannot mark words where there is none.
      const marking = wordDiff === 'color' && !style.colour ? 'plain' : wordDiff;
      parts.push(changes.flatMap((change) => patchLines(change, marking, style)));
    }
  }
  const pager =
    argv['no-pager'] || !process.stdout.isTTY
      ? ''
      : (process.env.GIT_PAGER ?? (await askGit('config', 'core.pager')));
  await showInPager(`${parts.flat().join('\n')}\n`, pager, 'FRX');
}

async function wantsColour(when: unknown): Promise<boolean> {
  if (when !== 'auto') return when === true || when === 'always';
  if (!process.stdout.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return false;
  return (await askGit('config', '--get-colorbool', 'color.diff', 'true')) !== 'false';
}

/** Two folders can be compared with no git. */
function askGit(...args: string[]): Promise<string | undefined> {
  return tryGit(args, { cwd: process.cwd() }).catch(() => undefined);
}
