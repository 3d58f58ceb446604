import type { Conversion, OutputFile } from '../page/conversion.js';
import type { XmlElement } from '../xml/tree.js';

/** A page for every refentry in the document, each followed by its aliases. */
export async function renderMan(_document: XmlElement, _conversion: Conversion): Promise<OutputFile[]> {
  throw new Error('man output is not implemented');
}
