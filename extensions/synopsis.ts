import type { Registry } from '@asciidoctor/core';

interface Quoted {
  nodeName: string;
  type?: string;
  text?: string;
  attributes: object;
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

async function styled(node: Quoted, convert: Convert): Promise<string> {
  const text = node.text ?? '';
  let result = '';
  for (const [token, placeholder, grammar] of text.matchAll(TOKEN)) {
    if (grammar) {
      result += grammar;
    } else {
      const part: Quoted = Object.create(node);
      result += await convert(
        Object.assign(
          part,
          { text: token, type: placeholder ? 'emphasis' : 'monospaced' },
          result && { id: null },
        ),
      );
    }
  }
  return result;
}
