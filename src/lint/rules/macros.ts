import type { Subject } from '../rule.js';
import { isEscaped } from '../source-text.js';

const BUILT_IN =
  'anchor|btn|footnote|footnoteref|icon|image|indexterm2?|kbd|link|mailto|man|menu|pass|xref|' +
  'include|ifn?def|ifeval|endif|toc|video|audio';

/** A macro that is whole; one like `linkgit` with any fault; an unknown one of that form; a reference or anchor. */
const MACRO = new RegExp(
  [
    String.raw`(?<![\w/.-])(?:${BUILT_IN})::?[^\s[]{0,200}\[`,
    String.raw`(?<![\w/.-])(?:include|ifn?def|endif)::\S{0,200}`,
    String.raw`(?<![\w/.-])(?<page>link[a-z]{2,20}(?<!linked|linker|linking|linkage|linkname))(?:::?\w[\w.-]{0,200}|: \w[\w.-]{0,200}\[)`,
    String.raw`(?<![\w/.:-])(?<unknown>[a-z][\w-]{1,20}):\w[\w.-]{0,200}\[\d\w{0,5}\]`,
    String.raw`(?<![\w/.-])man:\w[\w.-]{0,200}\(\d\w{0,5}\)`,
    String.raw`<<[A-Za-z_][\w-]{0,200}(?:,[^<>]{0,200})?>(?!>)`,
  ].join('|'),
  'g',
);

/** Macros are not expanded in code, where a page reference is still no use to a reader. */
const PAGE_MACRO = /^linkgit:\S+/;

export function unexpandedMacros({ runs, source, settings, report }: Subject): void {
  const known = ['linkgit', 'man', ...settings.linkMacros];
  for (const { text, kind, near, block } of runs) {
    for (const { 0: macro, groups = {} } of text.matchAll(MACRO)) {
      const isIndented = block.name === 'literallayout' && /^\s/.test(source.lineAt(near));
      if (kind !== 'prose' && !(isIndented && PAGE_MACRO.test(macro))) continue;
      const mention = source.mentionsOf(macro, near, text).find((found) => !isEscaped(found));
      if (!mention) continue;
      const name = groups.page ?? groups.unknown;
      let advice = 'check its colons and brackets';
      if (kind !== 'prose') advice = 'an indented paragraph is taken literally';
      else if (name && !known.includes(name)) advice = `if it is a link to a page, give --link-macro ${name}`;
      else if (/^(include|ifn?def|ifeval|endif)::/.test(macro) && mention.before) {
        advice = 'a directive starts in the first column';
      }
      const shown = macro + (/^[^\s\]]{0,40}\]/.exec(mention.after)?.[0] ?? '');
      report('unexpanded-macro', mention, `'${shown}' is printed: ${advice}`);
    }
  }
}
