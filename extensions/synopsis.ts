import type { Registry } from '@asciidoctor/core';

interface Quoted {
  nodeName: string;
  type?: string;
  text?: string;
  id: string | null;
}

type Convert = (node: Quoted, ...rest: unknown[]) => Promise<string> | string;

/**
 * The text is escaped already, and may hold the converter's tags. In order: a placeholder, what stays
 * plain, and a keyword. Three dots are grammar where they mean "and more", but not in `a...b`.
 */
const REPEAT = String.raw`\.\.\.(?=$|[\s\])|])`;
const PLACEHOLDER = String.raw`&lt;[\p{L}\p{N}][-\p{L}\p{N}._ ]{0,80}?(?<! )&gt;`;
const GRAMMAR = String.raw`<[^>]*>|[\s[\]()|]|&#(?:91|93|124);|${REPEAT}`;
const TOKEN = new RegExp(`(${PLACEHOLDER})|((?:${GRAMMAR})+)|(?:(?!${PLACEHOLDER}|${GRAMMAR}).)+`, 'gsu');

/**
 * In `[synopsis]` blocks and monospaced text, keywords are literal, `<placeholders>` are italic, and
 * the grammar around them is plain.
 */
export function registerSynopsis(registry: Registry): void {
  // Each document has a converter of its own, and titles are converted while it is parsed.
  registry.preprocessor(function () {
    this.process((document, reader) => {
      const converter = document.getConverter() as { convert: Convert };
      const convert = converter.convert.bind(converter);
      converter.convert = (node, ...rest) =>
        node.type === 'monospaced' && node.nodeName === 'inline_quoted'
          ? styled(node, convert)
          : convert(node, ...rest);
      return reader;
    });
  });

  registry.block('synopsis', function () {
    this.onContexts('paragraph', 'open', 'listing', 'literal');
    this.parseContentAs('verbatim');
    this.process((parent, reader, attributes) => {
      const verse = this.createBlock(parent, 'verse', reader.getLines(), attributes, {
        content_model: 'verbatim',
        subs: ['specialcharacters', 'attributes'],
      });
      const escapedContent = verse.content.bind(verse);
      verse.content = async () => {
        const text = (await escapedContent()) ?? '';
        return this.createInline(verse, 'quoted', text, { type: 'monospaced' }).convert();
      };
      return verse;
    });
  });
}

function styled(node: Quoted, convert: Convert): Promise<string> | string {
  const { text, id } = node;
  const parts: (Promise<string> | string)[] = [];
  const source = text ?? '';
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    const { 0: token, 1: placeholder, 2: grammar } = match;
    // A converter reads a quoted node at once, so one node can serve for every token.
    parts.push(
      grammar ?? convert(Object.assign(node, { text: token, type: placeholder ? 'emphasis' : 'monospaced' })),
    );
    if (!grammar) node.id = null;
  }
  Object.assign(node, { text, id, type: 'monospaced' });
  if (parts.every((part) => typeof part === 'string')) return parts.join('');
  return Promise.all(parts).then((converted) => converted.join(''));
}
