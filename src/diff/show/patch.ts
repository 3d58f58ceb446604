import type { PageChange } from '../compare/changes.js';
import type { Block, Hunk } from '../compare/hunks.js';
import { changedSpans } from '../compare/words.js';
import { withVisibleControls } from '../read/lines.js';
import { COLOURS, painted, type Style, shownLine } from './style.js';
import { type WordDiffMode, wordDiffLines } from './word-diff.js';

/** A change as `git diff` would print it, so that pagers and tools made for git can read it. */
export function patchLines(change: PageChange, wordDiff: WordDiffMode, style: Style): string[] {
  return [
    ...headerOf(change).map((line) => painted(withVisibleControls(line), COLOURS.meta, style)),
    ...change.hunks.flatMap((hunk) => [
      [painted(rangesOf(hunk), COLOURS.hunk, style), hunk.section].filter(Boolean).join(' '),
      ...hunk.blocks.flatMap((block) => blockLines(block, wordDiff, style)),
    ]),
  ];
}

function headerOf({ status, from, to, similarity, hunks }: PageChange): string[] {
  const facts = {
    added: ['new file mode 100644'],
    removed: ['deleted file mode 100644'],
    renamed: [`similarity index ${similarity}%`, `rename from ${from}`, `rename to ${to}`],
    modified: [],
  };
  const names = [
    `--- ${status === 'added' ? '/dev/null' : `a/${from}`}`,
    `+++ ${status === 'removed' ? '/dev/null' : `b/${to}`}`,
  ];
  return [`diff --git a/${from} b/${to}`, ...facts[status], ...(hunks.length > 0 ? names : [])];
}

function rangesOf({ start, blocks }: Hunk): string {
  const range = (side: 'from' | 'to'): string => {
    const count = blocks.reduce((sum, block) => sum + block[side].length, 0);
    // An empty range is named by the line before it.
    return count === 1 ? `${start[side] + 1}` : `${start[side] + Math.min(count, 1)},${count}`;
  };
  return `@@ -${range('from')} +${range('to')} @@`;
}

function blockLines(block: Block, wordDiff: WordDiffMode, style: Style): string[] {
  if (block.isSame)
    return block.to.map((line) => (wordDiff === 'none' ? ' ' : '') + shownLine(line, '', style));
  if (wordDiff !== 'none') return wordDiffLines(block, wordDiff, style);
  const spans = style.colour ? changedSpans(block, style.strictness) : undefined;
  const lines = (side: 'from' | 'to', sign: string, colour: string): string[] =>
    block[side].map(
      (line, index) => painted(sign, colour, style) + shownLine(line, colour, style, spans?.[side][index]),
    );
  return [...lines('from', '-', COLOURS.removed), ...lines('to', '+', COLOURS.added)];
}
