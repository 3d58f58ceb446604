import type { Conversion } from '../page/conversion.js';
import type { XmlElement } from '../xml/tree.js';

/** One source's HTML, as far as it can be made without knowing the others. It is cached as JSON. */
export interface HtmlDraft {
  source: string;
}

export async function draftHtml(_document: XmlElement, _conversion: Conversion): Promise<HtmlDraft> {
  throw new Error('HTML output is not implemented');
}
