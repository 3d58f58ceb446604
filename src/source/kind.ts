/** Whether a source is DocBook; all else is AsciiDoc. Standard input has only its text to go by. */
export function isXmlSource(path: string, text: string): boolean {
  if (/\.(xml|dbk|docbook)$/i.test(path)) return true;
  return /^\s*<(\?xml\s|!DOCTYPE\s|!--|(\w+:)?(refentry|reference|article|book|set)[\s>])/.test(text);
}
