// Passthroughs are taken out of a text before anything else. These marks must not begin one.
import { library, override } from './library.js';
import type { Node } from './model.js';

/** Stands for a mark while passthroughs are sought. */
const HIDDEN = '\x05';

const CODE = /(?<![\w`\\])`(?!\s)[^`]{1,300}(?<!\s)`(?![\w`+])/g;
const WHOLE_PASSTHROUGH = /(?<![\w;:+])\+\S(?:.*\S)?\+(?!\w)|\+\+.+\+\+/s;

/** In `a++` or `b+`, the library takes everything between the plus signs for a passthrough. */
function withPlusInCodeHidden(text: string): string {
  return text.replace(CODE, (code) =>
    code.includes('+') && !WHOLE_PASSTHROUGH.test(code) ? code.replace(/(?<!\\)\+/g, HIDDEN) : code,
  );
}

override(
  library.AbstractNode.prototype,
  'extractPassthroughs',
  (original) =>
    function (this: Node, text) {
      const { compatMode, attributes } = this.document;
      // With this attribute of asciidoc.py's, backticks are ordinary quotes: see quotes.ts.
      const mark = !compatMode ? '+' : 'no-inline-literal' in attributes ? '`' : undefined;
      if (!mark || !text.includes(mark)) return original.call(this, text);
      const first = this.passthroughs.length;
      const extracted = original.call(
        this,
        compatMode ? text.replaceAll(mark, HIDDEN) : withPlusInCodeHidden(text),
      );
      for (const pass of this.passthroughs.slice(first)) pass.text = pass.text.replaceAll(HIDDEN, mark);
      return extracted.replaceAll(HIDDEN, mark);
    },
);
