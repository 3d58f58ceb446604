import type { AbstractBlock, Inline, InlineMacroProcessorDslInterface, Registry } from '@asciidoctor/core';

const patterns = new Map<string, RegExp>();

/** `linkgit:page[1]`, `man:page[1]` and the same under each of `moreNames`: a reference to a man page. */
export function registerLinkMacros(registry: Registry, moreNames: readonly string[] = []): void {
  for (const name of new Set(['linkgit', 'man', ...moreNames])) {
    registry.inlineMacro(name, function () {
      this.match(patternFor(name));
      this.resolveAttributes(false);
      this.process((parent, target, { text }) => reference(this, parent, target, String(text ?? '')));
    });
  }
}

/** Unlike the usual pattern, it does not find `man:` in `human:`. */
export function patternFor(name: string): RegExp {
  const word = name.replace(/[^\w-]/g, '\\$&');
  const pattern =
    patterns.get(name) ??
    new RegExp(String.raw`\\?${word}(?<![A-Za-z\d]${word}):([^\s[<]{1,200})\[([^\]<]{0,200})\]`);
  patterns.set(name, pattern);
  return pattern;
}

function reference(
  processor: InlineMacroProcessorDslInterface,
  parent: AbstractBlock,
  target: string,
  attributes: string,
): Inline {
  // By now the two hyphens in a name such as `web--browse` have become a dash.
  const page = target.replaceAll('&#8212;&#8203;', '--');
  const section = attributes.split(',')[0]?.trim() ?? '';
  const suffix = section && `(${section})`;
  const document = parent.getDocument();
  if (document.basebackend('docbook')) {
    const volume = section && `<manvolnum>${section}</manvolnum>`;
    return processor.createInline(
      parent,
      'quoted',
      `<citerefentry><refentrytitle>${page}</refentrytitle>${volume}</citerefentry>`,
    );
  }
  if (document.basebackend('html')) {
    const file = `${document.getAttribute('git-relative-html-prefix', '')}${page.replaceAll(':', '%3A')}.html`;
    return processor.createInline(parent, 'anchor', page + suffix, {
      type: 'link',
      target: file.replaceAll('"', '%22'),
    });
  }
  const name = processor.createInline(parent, 'quoted', page, { type: 'strong' });
  const convertName = name.convert.bind(name);
  return Object.assign(name, { convert: async () => `${await convertName()}${suffix}` });
}
