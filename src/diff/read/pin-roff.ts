import { posix } from 'node:path';
import type { Page } from '../page.js';

const DATE = '1970-01-01';
/** As a page spells a version: `2\&.55\&.0`, `v1.2-rc1`, a commit's id, or what we pin it to. */
const VERSION = /(?:(?:^|\\? )(?:\\&)?(?:v?\d[^\s"]*|omitted)|\\? (?=[a-f]*\d)[\da-f]{7,40})$/;

/** The page that a `.so` stub leads to. */
export function aliasTarget(roff: string): string | undefined {
  return /^(?:[.']\\".*\n)*\.so[ \t]+(\S+)\s*$/.exec(roff)?.[1];
}

/**
 * A page with a fixed date and no version, also where that does not come from an attribute: in
 * DocBook sources and in pages that came built. Aliases, which tools spell in several ways, get one.
 */
export function pinRoff({ content }: Page): string {
  const target = aliasTarget(content);
  if (target) return `.so man${posix.extname(target).charAt(1)}/${posix.basename(target)}\n`;
  return content
    .replace(/^(\.\\" +Date: ).*$/m, `$1${DATE}`)
    .replace(/^(\.\\" +Source: )(.*)$/m, (_, label: string, source: string) => label + withoutVersion(source))
    .replace(/^\.Dd .*$/m, `.Dd ${DATE}`)
    .replace(/^\.TH[ \t]+(.*)$/m, (_, rest: string) => {
      const fields = [...rest.matchAll(/"((?:[^"]|"")*)"|((?:\\.|\S)+)/g)].map(
        ([, quoted, bare]) => quoted ?? bare,
      );
      const [title = '', section = '', , source = '', ...manual] = fields;
      const pinned = [title, section, DATE, withoutVersion(source), ...manual];
      return `.TH ${pinned.map((field) => `"${field}"`).join(' ')}`;
    });
}

function withoutVersion(source: string): string {
  const shorter = source.trimEnd().replace(VERSION, '');
  return shorter === source ? source : withoutVersion(shorter);
}
