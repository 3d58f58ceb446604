// Where the real tools do more about CSS than Asciidoctor's converter does.
import { dirname, posix, resolve } from 'node:path';
import { DocumentFault } from '../diagnostics/failures.js';
import type { Conversion, OutputFile } from '../page/conversion.js';
import type { Configuration } from '../project/options.js';
import { escapeAttribute } from '../xml/serialize.js';

export interface Styling {
  /** To lay over the given ones. */
  attributes: Record<string, string | null>;
  /** The page, then the files that go beside it. */
  finish(html: string, conversion: Conversion): [string, ...OutputFile[]];
}

type Given = Configuration['attributes'];

const EMBEDDED_STYLE = /<style>\n(.*?)<\/style>/s;

/** With `linkcss`, Asciidoctor writes its stylesheet beside the page. */
export function asciidoctorStyling(given: Given = {}): Styling | undefined {
  if (typeof given.linkcss !== 'string' || given.stylesheet !== undefined) return undefined;
  const path = posix.join(String(given.stylesdir ?? '.'), 'asciidoctor.css');
  const isCopied = given.copycss !== null && !/^(?:\/|\w+:)/.test(path);
  if (!isCopied) return undefined;
  return {
    attributes: { linkcss: null },
    finish(html) {
      const content = EMBEDDED_STYLE.exec(html)?.[1];
      return content ? [html.replace(EMBEDDED_STYLE, () => linkTo(path)), { path, content }] : [html];
    },
  };
}

/** To asciidoc.py, `stylesheet` adds to the default one, which must here be ours and so stays embedded. */
export function asciidocStyling({ linkcss, stylesheet, stylesdir }: Given = {}): Styling {
  const path = stylesheet ? [stylesdir, stylesheet].filter(Boolean).join('/') : '';
  return {
    attributes: { linkcss: null, ...(path && { stylesheet: '' }) },
    finish(html, conversion) {
      if (!path) return [html];
      const style = typeof linkcss === 'string' ? linkTo(path) : embedded(path, conversion);
      return [html.replace('</head>', (end) => `${style}\n${end}`)];
    },
  };
}

function linkTo(path: string): string {
  return `<link rel="stylesheet" href="${escapeAttribute(path)}"/>`;
}

function embedded(path: string, { files, source }: Conversion): string {
  const file = resolve(dirname(source), path);
  const css = files.chosenText(file);
  if (css === undefined) throw new DocumentFault('unreadable-file', { file, line: 1 }, 'no such stylesheet');
  return `<style>\n${css}</style>`;
}
