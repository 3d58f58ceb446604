import type { XmlElement } from '../../xml/tree.js';
import type { TextRun } from '../prose.js';
import type { Subject } from '../rule.js';
import { isEscaped } from '../source-text.js';

/** The character itself is the topic, as in (`) or '`'. */
const QUOTED = /([("' ])`(?:\1|\))/;

export function unbalancedBackticks({ runs, source, report }: Subject): void {
  // One missing backtick upsets all the pairs after it.
  const reported = new Set<XmlElement>();
  for (const run of runs) {
    if (reported.has(run.block) || !isSuspect(run)) continue;
    const index = run.text.indexOf('`');
    const [lead, trail] = [run.text[index - 1] ?? '', run.text[index + 1] ?? ''];
    const mention = source
      .mentionsOf('`', run.near, run.text)
      .find(({ before, after }) => before.endsWith(lead) && after.startsWith(trail));
    if (!mention || isEscaped(mention)) continue;
    reported.add(run.block);
    const excerpt = run.text.slice(Math.max(0, index - 20), index + 21).trim();
    report('unbalanced-backtick', mention, `a backtick is printed: "${excerpt}"`);
  }
}

function isSuspect({ text, kind }: TextRun): boolean {
  if (kind === 'verbatim' || !text.includes('`') || text.trim() === '`') return false;
  return !QUOTED.test(text);
}
