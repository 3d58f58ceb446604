import type { Position } from '../diagnostics/diagnostic.js';
import { isElement, type XmlElement } from '../xml/tree.js';

/** A line of text, or the part of one that lies between two elements. */
export interface TextRun {
  text: string;
  /** Its true line, or an earlier one where the source has comments and directives in between. */
  near: Position;
  /** `code` is a literal within a sentence, `verbatim` a listing. */
  kind: 'prose' | 'code' | 'verbatim';
  startsLine: boolean;
  endsLine: boolean;
  /** The paragraph, title, cell or listing that it is part of. */
  block: XmlElement;
}

const VERBATIM = /^(screen|programlisting|literallayout|synopsis|mathphrase)$/;
const CODE = /^(literal|code|computeroutput|userinput)$/;
const BLOCK = /^(simpara|para|title|term|entry|refpurpose|bridgehead|glossterm|attribution|member)$/;
const UNPRINTED = /^(indexterm|remark|refmeta)$/;

/** All the text that a reader of the document sees, in order. */
export function textRunsOf(root: XmlElement): TextRun[] {
  const runs: TextRun[] = [];
  let near: Position = root;
  let startsLine = true;

  const addText = (text: string, kind: TextRun['kind'], block: XmlElement): void => {
    text.split('\n').forEach((line, index) => {
      if (index > 0) {
        endLine();
        near = { file: near.file, line: near.line + 1 };
      }
      if (line) runs.push({ text: line, near, kind, block, startsLine, endsLine: false });
      if (line.trim()) startsLine = false;
    });
  };
  const endLine = (): void => {
    const last = runs.at(-1);
    if (last) last.endsLine = true;
    startsLine = true;
  };
  const visit = (node: XmlElement, outerKind: TextRun['kind'], outerBlock: XmlElement): void => {
    if (UNPRINTED.test(node.name)) return;
    // A verse is laid out as it stands, but its markup is read.
    const isVerse = node.name === 'literallayout' && node.attributes.class !== 'monospaced';
    const isBlock = BLOCK.test(node.name) || VERBATIM.test(node.name);
    let kind = outerKind;
    if (VERBATIM.test(node.name) && !isVerse) kind = 'verbatim';
    else if (CODE.test(node.name) && kind === 'prose') kind = 'code';
    const block = isBlock ? node : outerBlock;
    if (isBlock) endLine();
    near = node;
    for (const child of node.children) {
      if (isElement(child)) visit(child, kind, block);
      else if (typeof child === 'string') addText(child, kind, block);
    }
    if (isBlock) endLine();
  };
  visit(root, 'prose', root);
  return runs;
}
