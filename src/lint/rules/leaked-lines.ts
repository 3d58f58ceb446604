// Lines of AsciiDoc that were meant as structure, and became text.
import type { DiagnosticCode } from '../../diagnostics/catalogue.js';
import type { TextRun } from '../prose.js';
import type { Subject } from '../rule.js';

interface Leak {
  code: DiagnosticCode;
  /** For the line as it is written. */
  pattern: RegExp;
  advice: string;
}

const BLANK_LINE = 'put a blank line before it';

const LEAKS: Leak[] = [
  {
    code: 'stray-continuation',
    pattern: /^\+$/,
    advice: 'it continues no list item; remove it, or the blank line before it',
  },
  {
    code: 'stray-delimiter',
    pattern: /^(?:([-=.*_+~^/])\1{3,}|--|```\w*|[|!,:]={3,})$/,
    advice: 'a delimiter starts in the first column, and an underline is as long as its title',
  },
  { code: 'stray-markup', pattern: /^={2,6} +[^\s=].*$/, advice: `to make it a heading, ${BLANK_LINE}` },
  {
    code: 'stray-markup',
    pattern: /^:!?\w[\w-]*!?:(?: .*)?$/,
    advice: `to set the attribute, ${BLANK_LINE}`,
  },
  {
    code: 'stray-markup',
    pattern:
      /^\[(?:source|verse|synopsis|listing|literal|quote|NOTE|TIP|IMPORTANT|WARNING|CAUTION)(?:,.*)?\]$/,
    advice: 'a block style starts in the first column',
  },
  { code: 'stray-markup', pattern: /^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): .*$/, advice: BLANK_LINE },
];

const LIST_ITEM = /^(?:[*-]|\*\*|1?\.) +\S/;
/** What the page makes of `--` and `....`. */
const REPLACED = /^[\u2009\u2014\u2026]/;

export function leakedLines({ runs, source, report }: Subject): void {
  runs.forEach((run, index) => {
    if (!run.startsLine || run.kind !== 'prose') return;
    const shown = run.text.trim();
    const text =
      REPLACED.test(run.text) || /^[-=.*_+~^/]{2}/.test(shown) ? source.lineAt(run.near).trim() : shown;
    const leak = LEAKS.find(({ pattern }) => pattern.test(text)) ?? listLeak(run, runs[index - 1]);
    if (!leak || (run.block.name !== 'simpara' && run.block.name !== 'para')) return;
    const start = text.split(' ')[0] ?? '';
    const [mention] = source.mentionsOf(start, run.near, text);
    if (!mention || mention.before.trim() || !leak.pattern.test(source.lineAt(mention).trim())) return;
    report(leak.code, mention, `'${start.slice(0, 20)}' is printed: ${leak.advice}`);
  });
}

/** A dash may begin a line by chance, but hardly after a line that ends in a colon. */
function listLeak(run: TextRun, previous: TextRun | undefined): Leak | undefined {
  const isAnnounced = previous?.block === run.block && previous.text.trimEnd().endsWith(':');
  if (!isAnnounced || !/^\s*(?:[*-]|\*\*|1?\.) /.test(run.text)) return undefined;
  return { code: 'stray-markup', pattern: LIST_ITEM, advice: `to begin a list, ${BLANK_LINE}` };
}
